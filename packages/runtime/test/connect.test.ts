import { execFileSync, spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import tls from "node:tls";
import { findNatsServer, quietPort, startEmbeddedNats } from "@cartwire/embedded-nats";
import { scratchFolder } from "@cartwire/harness/fixtures.ts";
import { connectToNats } from "@cartwire/runtime";
import { expect, onTestFinished, test, vi } from "vitest";

test("a silent connection is given up although its socket is full", async () => {
  const nats = await startEmbeddedNats({ folder: await scratchFolder() });
  const connection = await connectToNats(nats.url, "test");
  onTestFinished(async () => {
    process.kill(nats.pid, "SIGCONT");
    await connection.close();
    await nats.stop();
  });
  const seen = [];
  void (async () => {
    for await (const { type } of connection.status()) seen.push(type);
  })();

  process.kill(nats.pid, "SIGSTOP");
  for (let count = 0; count < 8; count++) connection.publish("filler", Buffer.alloc(4_000_000));
  await expect.poll(() => seen).toContain("disconnect");
});

test("over TLS, each address is checked against the certificate of the server that answers there", async () => {
  const folder = await scratchFolder();
  const trusted = [];
  async function serverFor(name) {
    const [key, cert] = ["key", "crt"].map((ending) => join(folder, `${trusted.length}.${ending}`));
    const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=nats${trusted.length} -addext subjectAltName=${name}`;
    execFileSync("openssl", [...request.split(" "), "-keyout", key, "-out", cert], { stdio: "ignore" });
    trusted.push(readFileSync(cert, "utf8"));
    const port = await quietPort();
    const flags = ["-a", "127.0.0.1", "-p", port, "--tls", "--tlscert", cert, "--tlskey", key];
    const server = spawn(await findNatsServer(), flags);
    onTestFinished(() => server.kill("SIGKILL"));
    for await (const line of createInterface(server.stderr)) if (line.includes("Server is ready")) break;
    return port;
  }
  const [byAddress, byName] = [await serverFor("IP:127.0.0.1"), await serverFor("DNS:localhost")];
  // Node reads NODE_EXTRA_CA_CERTS only when it starts.
  const { connect } = tls;
  const spy = vi
    .spyOn(tls, "connect")
    .mockImplementation((options, done) => connect({ ...options, ca: trusted }, done));
  onTestFinished(() => spy.mockRestore());
  const reached = async (url) => {
    const connection = await connectToNats(url, "test");
    onTestFinished(() => connection.close());
    return connection.info.port;
  };

  expect(await reached(`tls://127.0.0.1:${byAddress}`)).toBe(byAddress);
  await expect(reached(`tls://127.0.0.1:${byName}`)).rejects.toThrow(
    "IP: 127.0.0.1 is not in the cert's list",
  );
  expect(await reached(`tls://127.0.0.1:${byName},127.0.0.1:${byAddress}`)).toBe(byAddress);
});
