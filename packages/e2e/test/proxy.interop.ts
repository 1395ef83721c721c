import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer as createHttpServer } from "node:http";
import { createServer } from "node:https";
import { connect } from "node:net";
import { join } from "node:path";
import { ADMIN_TOKEN, scratchFolder } from "@cartwire/harness/fixtures.ts";
import { expect, onTestFinished, test } from "vitest";
import { upOn } from "../../cli/test/up.ts";

const secret = `whsec_${"A".repeat(32)}`;

async function listening(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return server.address().port;
}

/** A partner with a private CA's certificate, and a proxy that leads every tunnel to it. */
async function startNetwork() {
  const folder = await scratchFolder();
  const [key, cert] = [join(folder, "key.pem"), join(folder, "ca.pem")];
  const names = "subjectAltName=DNS:erp.example,DNS:s3.example,IP:127.0.0.1,IP:10.9.8.7";
  const request = `req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=partner -addext ${names}`;
  execFileSync("openssl", [...request.split(" "), "-keyout", key, "-out", cert], { stdio: "ignore" });
  const network = { cert, requests: [], tunnels: [], refuses: false };
  network.port = await listening(
    createServer({ key: readFileSync(key), cert: readFileSync(cert) }, (request, response) => {
      network.requests.push(request.headers.host);
      request.resume().on("end", () => response.end());
    }),
  );
  const proxy = createHttpServer().on("connect", ({ url, headers }, near) => {
    const isKnown = headers["proxy-authorization"] === `Basic ${btoa("me:p@ss")}`;
    if (network.refuses || !isKnown) return near.end("HTTP/1.1 407 Who are you\r\n\r\n");
    network.tunnels.push(url);
    const far = connect(network.port, "127.0.0.1", () => near.write("HTTP/1.1 200 OK\r\n\r\n"));
    for (const [from, to] of [
      [near, far],
      [far, near],
    ])
      from.on("error", () => to.destroy()).pipe(to);
  });
  return Object.assign(network, { url: `http://me:p%40ss@127.0.0.1:${await listening(proxy)}` });
}

test("partners are reached through HTTPS_PROXY with a private CA; loopback goes direct, and the guard holds", async () => {
  const network = await startNetwork();
  const destinations = [
    { id: "erp", type: "webhook", url: "https://erp.example/in", secret },
    { id: "near", type: "webhook", url: `https://127.0.0.1:${network.port}/in`, secret },
    {
      id: "lake",
      type: "s3",
      endpoint: "https://s3.example",
      region: "eu-west-1",
      bucket: "lake",
      accessKeyId: "a",
      secretAccessKey: "b",
      maxEvents: 1,
    },
    { id: "tenants", type: "tenant-webhooks" },
  ];
  const system = await upOn({
    config: { destinations, routes: destinations.map(({ id }) => ({ events: ["order.*"], to: id })) },
    env: {
      HTTPS_PROXY: network.url,
      NODE_EXTRA_CA_CERTS: network.cert,
      CARTWIRE_ADMIN_TOKEN: ADMIN_TOKEN,
      CARTWIRE_TENANT_NETWORKS: "10.9.8.7/32",
      CARTWIRE_MAX_ATTEMPTS: "2",
    },
  });
  const up = await system.start();
  const { adminPort } = await up.logged("listening");
  await expect.poll(up.problems).toBe("");
  const tenant = (method, path, body) =>
    fetch(`http://127.0.0.1:${adminPort}/api/v1/tenants/acme-fr${path}`, {
      method,
      headers: { authorization: `Bearer ${ADMIN_TOKEN}`, "content-type": "application/json" },
      body: JSON.stringify(body),
    });
  await tenant("PUT", "", {});
  for (const url of ["https://10.9.8.7/in", `https://localhost:${network.port}/in`])
    expect(
      (await tenant("POST", "/destinations", { type: "webhook", topics: "*", config: { url } })).status,
    ).toBe(201);

  network.refuses = true;
  expect(await up.post(1)).toBe(200);
  await expect
    .poll(() => up.output.stdout.split("erp.example:443: it answered 407").length)
    .toBeGreaterThan(3);
  network.refuses = false;
  await expect
    .poll(() => new Set(network.requests))
    .toEqual(new Set(["erp.example", "s3.example", "10.9.8.7", `127.0.0.1:${network.port}`]));
  expect(new Set(network.tunnels)).toEqual(new Set(["erp.example:443", "s3.example:443", "10.9.8.7:443"]));
  expect(up.output.stdout).toContain("private-address");
  expect(up.output.stdout + up.output.stderr).not.toMatch(/p@ss|p%40ss/);
});
