import { randomBytes } from "node:crypto";
import { copyFileSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { loadServices } from "@cartwire/cli";
import { encodeGroup, INBOX, OVERFLOW, replyPrefix } from "@cartwire/contracts";
import { passwordVariable, permissionsOf } from "@cartwire/generator";
import { cartwire, launchFile } from "@cartwire/harness/command.ts";
import { ADMIN_TOKEN, SECRET_KEY, scratchFolder } from "@cartwire/harness/fixtures.ts";
import { jetstream, jetstreamManager } from "@nats-io/jetstream";
import { connect } from "@nats-io/transport-node";
import { expect, onTestFinished, test } from "vitest";
import { startCluster } from "./nats-cluster.ts";
import { buildImage, environmentOf, ROOT, render, run, servicesIn } from "./tools.ts";

const NATS_PERMISSIONS = permissionsOf(await loadServices());
const resources = render("overlays/production");
const mapOf = (name) =>
  resources.find(({ kind, metadata }) => kind === "ConfigMap" && metadata.name.startsWith(name)).data;
const passwords = Object.fromEntries(
  Object.keys(NATS_PERMISSIONS).map((user) => [
    passwordVariable(user),
    `p${randomBytes(16).toString("hex")}`,
  ]),
);

/** It names only the address, so a client that checked it against "localhost" would refuse it. */
async function makeCertificate(folder) {
  mkdirSync(folder);
  const request =
    "req -x509 -newkey rsa:2048 -nodes -subj /CN=nats -addext subjectAltName=IP:127.0.0.1 -keyout tls.key -out tls.crt";
  await run("openssl", request.split(" "), { cwd: folder });
  copyFileSync(join(folder, "tls.crt"), join(folder, "ca.crt"));
}

test("each image, with its manifest's environment and credential, does its part on a three-node cluster", async () => {
  const folder = await scratchFolder();
  const violations = new Set();
  await makeCertificate(join(folder, "tls"));
  const { servers } = await startCluster({
    folder,
    files: mapOf("nats-"),
    passwords,
    onLine(line) {
      if (line.includes("Violation")) violations.add(line.replace(/^.*?(user:|User )/, ""));
    },
  });
  const settings = resources.find(({ metadata }) => metadata.name.startsWith("cartwire-settings"));
  const maps = {
    [settings.metadata.name]: { ...settings.data, NATS_SERVERS: servers },
    "cartwire-secrets": { CARTWIRE_SECRET_KEY: SECRET_KEY, CARTWIRE_ADMIN_TOKEN: ADMIN_TOKEN },
    "nats-passwords": passwords,
  };
  const local = {
    CARTWIRE_HOST: "127.0.0.1",
    CARTWIRE_PORT: "0",
    CARTWIRE_ADMIN_PORT: "0",
    NODE_EXTRA_CA_CERTS: join(folder, "tls/ca.crt"),
  };

  const pods = {};
  for (const { spec } of servicesIn(resources)) {
    const name = spec.template.metadata.labels["app.kubernetes.io/name"];
    const image = join(folder, "images", name);
    const main = await buildImage(name, image);
    const code = readdirSync(join(image, "dist"))
      .filter((file) => file.endsWith(".js"))
      .map((file) => readFileSync(join(image, "dist", file), "utf8"));
    expect([...new Set(code.join("\n").match(/(?<=^\/\/ services\/)[\w-]+/gm))]).toEqual([name]);
    pods[name] = launchFile(
      main,
      [],
      { ...environmentOf(spec.template, maps), ...local },
      await scratchFolder(),
    );
  }
  expect(Object.keys(pods).sort()).toEqual(readdirSync(join(ROOT, "services")));
  const ports = {};
  for (const [name, pod] of Object.entries(pods)) ports[name] = await pod.logged("ready");

  const operator = {
    ...maps[settings.metadata.name],
    ...maps["cartwire-secrets"],
    ...local,
    NATS_URL: `tls://operator:${passwords.NATS_PASSWORD_OPERATOR}@${servers}`,
  };
  const origin = (name) => `http://127.0.0.1:${ports[name].publicPort}`;
  const gateway = ["--gateway", origin("shopify-gateway"), "--webhook-gateway", origin("webhook-gateway")];
  const traffic = await cartwire(["sandbox", ...gateway, "--once"], operator, folder);
  expect([...violations]).toEqual([]);
  expect(traffic).toMatchObject({ code: 0, stderr: "" });

  const api = async (path, body) => {
    const init = {
      method: body ? "POST" : "GET",
      body: JSON.stringify(body),
      headers: { authorization: `Bearer ${ADMIN_TOKEN}` },
    };
    return (await fetch(`http://127.0.0.1:${ports.console.adminPort}/api/${path}`, init)).status;
  };
  expect([
    await api("status"),
    await api("events"),
    await api("dead-letters"),
    await api("order-files"),
  ]).toEqual([200, 200, 200, 200]);
  expect([...violations]).toEqual([]);
  if (process.env.SHOW_MEMORY)
    for (const [name, { child }] of Object.entries(pods))
      console.log(name, /VmHWM:\s*(.*)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))[1]);

  const tls = { caFile: local.NODE_EXTRA_CA_CERTS, host: "127.0.0.1" };
  async function logIn(user) {
    const login = { user, pass: passwords[passwordVariable(user)], inboxPrefix: replyPrefix(user) };
    const connection = await connect({
      servers: servers.split(","),
      tls,
      ...login,
    });
    onTestFinished(() => connection.close());
    return connection;
  }
  const copies = new Set();
  const { streams } = await jetstreamManager(await logIn("operator"));
  for await (const { config } of streams.list()) copies.add(config.num_replicas);
  expect([...copies]).toEqual([3]);

  for (const user of Object.keys(pods).filter((name) => name.endsWith("gateway"))) {
    const connection = await logIn(user);
    const group = encodeGroup([{ subject: `${user}.burst`, id: user, data: Buffer.from("x") }]);
    await jetstream(connection).publish(`${OVERFLOW.prefix}.group`, group);
    await expect
      .poll(() => streams.getMessage(INBOX.name, { last_by_subj: `${INBOX.prefix}.${user}.burst` }))
      .toBeTruthy();
    for (const subject of [
      "$JS.API.STREAM.MSG.GET.INBOX",
      "$JS.API.STREAM.MSG.GET.OVERFLOW",
      "$JS.API.DIRECT.GET.INBOX",
      "$JS.API.CONSUMER.CREATE.INBOX.mine",
      "$JS.API.CONSUMER.MSG.NEXT.INBOX.router",
      "$JS.API.STREAM.MSG.GET.DEAD_LETTERS",
      "$JS.API.STREAM.MSG.GET.KV_cds_profiles",
      "$JS.API.STREAM.CREATE.MIRROR",
      "$JS.API.STREAM.SNAPSHOT.INBOX",
      "cartwire.queue.marketing-cloud.ready",
      "cartwire.console.search",
    ])
      await expect(connection.request(subject, "{}"), subject).rejects.toThrow("Permissions Violation");
    for (const subject of ["cartwire.inbox.>", "_INBOX.router.>"])
      expect(String(await connection.subscribe(subject).closed), subject).toContain("Permissions Violation");
  }
  await expect(connect({ servers: servers.split(","), tls })).rejects.toThrow("Authorization");
}, 400_000);
