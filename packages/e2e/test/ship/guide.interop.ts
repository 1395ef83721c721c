import { spawn } from "node:child_process";
import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import {
  copyFileSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { SERVICE_NAMES } from "@cartwire/cli";
import { findNatsServer } from "@cartwire/embedded-nats";
import { launch } from "@cartwire/harness/command.ts";
import { scratchFolder, shopOf, storeConfig } from "@cartwire/harness/fixtures.ts";
import { sampleOrder, sendWebhook, toJson } from "@cartwire/sandbox";
import { connect } from "@nats-io/transport-node";
import { expect, onTestFinished, test } from "vitest";
import { MISSING_PROGRAMS, startApiServer } from "./api-server.ts";
import { nameOf, startKubelet } from "./kubelet.ts";
import { moved } from "./nats-cluster.ts";
import { ROOT, read, run } from "./tools.ts";

/** The commands of the guide's Kubernetes section, by their heading. */
const STEPS = Object.fromEntries(
  /^## Kubernetes$[\s\S]*?^## /m
    .exec(read("docs/guides/deployment.md"))[0]
    .split(/^### /m)
    .map((part) => [part.split("\n")[0], part.match(/(?<=^```sh\n)[\s\S]*?(?=^```$)/gm)?.join("")])
    .filter(([, commands]) => commands),
);

function edit(file, from, to) {
  const before = readFileSync(file, "utf8");
  expect(before).toContain(from);
  writeFileSync(file, before.replace(from, to));
}

/** A reader with a cluster, a home folder and a copy of the repository's `deploy`. */
async function startReader() {
  const [home, node] = [await scratchFolder(), await scratchFolder()];
  const server = await startApiServer(await scratchFolder());
  const kubelet = startKubelet(server, node);
  cpSync(join(ROOT, "deploy"), join(home, "deploy"), { recursive: true });
  symlinkSync(join(ROOT, "services"), join(home, "services"));
  mkdirSync(join(home, "bin"));
  symlinkSync(resolve(await findNatsServer()), join(home, "bin/nats-server"));
  const env = {
    PATH: `${process.env.PATH}:${home}/bin`,
    HOME: home,
    KUBECONFIG: server.kubeconfig,
    ...kubelet.shellEnvironment,
  };
  const followed = new Set(["Choose the overlay"]);

  /** It runs in a process group, so that nothing is left of it when a test fails. */
  function startShell(script) {
    const child = spawn("bash", ["-euo", "pipefail", "-c", script], {
      cwd: home,
      env,
      detached: true,
      stdio: ["ignore", "pipe", "pipe"],
    });
    onTestFinished(() => child.exitCode ?? process.kill(-child.pid, "SIGKILL"));
    return child;
  }

  function using(names) {
    async function shell(commands) {
      const child = startShell([kubelet.shell, names, commands].join("\n"));
      const ended = Promise.all([text(child.stdout), text(child.stderr), once(child, "exit")]);
      const [stdout, stderr, [code]] = await Promise.race([ended, kubelet.running, server.broken]);
      // A pod that the level would refuse shows here, as a warning.
      expect({ code, stderr }, commands).toEqual({ code: 0, stderr: "" });
      return stdout;
    }
    function follow(...headings) {
      expect(Object.keys(STEPS)).toEqual(expect.arrayContaining(headings));
      for (const heading of headings) followed.add(heading);
      return shell(headings.map((heading) => STEPS[heading]).join(""));
    }
    return { shell, follow };
  }
  return { ...server, ...kubelet, home, node, followed, using, startShell };
}

/** The pod's own reloader and its own `preStop`, on a real server with a client. */
async function renewAndStopNats(reader, { shell, follow }) {
  const folder = join(reader.node, "cartwire");
  const pods = await reader.pods("cartwire");
  const [nats, reloader] = pods.find(({ metadata }) => metadata.name === "nats-0").spec.containers;
  const script = readFileSync(join(reader.home, reloader.command[1].replace("/etc", "deploy")), "utf8");

  const { username: user, password: pass } = new URL(
    (await reader.environment(pods.find((pod) => nameOf(pod) === "cli"))).NATS_URL.split(",")[0],
  );
  const servers = (await reader.clusters.cartwire).servers.split(",");
  const tls = { caFile: join(folder, "tls/ca.crt"), host: "127.0.0.1" };
  const logIn = () => connect({ servers, user, pass, tls, noRandomize: true });
  async function served() {
    const connection = await logIn();
    const { serialNumber } = connection.protocol.transport.socket.getPeerX509Certificate();
    return connection.close().then(() => serialNumber);
  }
  const client = await logIn();
  onTestFinished(() => client.close());
  const old = await served();
  // Only now, because a login that meets its first reload would go on to another server.
  reader.startShell(`set +e\n${moved(script, folder, "nats-0")}`);
  await follow("Renew the certificate of NATS");
  const renewed = new X509Certificate(
    readFileSync(join(await reader.mountCertificate("cartwire"), "tls.crt")),
  );
  expect(renewed.serialNumber).not.toBe(old);
  for (const { spec } of pods.filter((pod) => nameOf(pod) === "nats"))
    expect(renewed.checkHost(`${spec.hostname}.${spec.subdomain}`)).toBeDefined();
  await expect.poll(served, { interval: 500 }).toBe(renewed.serialNumber);

  expect(client.getServer()).toBe(servers[0]);
  const seen = [];
  void (async () => {
    for await (const { type } of client.status()) seen.push(type);
  })();
  await shell(moved(nats.lifecycle.preStop.exec.command.join(" "), folder, "nats-0"));
  await expect.poll(() => seen).toContain("ldm");
}

if (MISSING_PROGRAMS.length > 0)
  console.warn(`The deployment guide is not followed, because PATH has no ${MISSING_PROGRAMS.join(", ")}.`);

test.skipIf(MISSING_PROGRAMS.length > 0)(
  "the guide leads to a system that takes an order, and from its backup to a second one",
  async () => {
    const reader = await startReader();
    const { api, home } = reader;
    const production = reader.using(STEPS["Choose the overlay"]);
    const own = join(home, "cartwire-private/cartwire");
    const site = join(home, "deploy/site/site.yaml");
    edit(site, "registry.example.com/shop", "images.example:5000/acme");
    edit(site, "hooks.example.com", "shop.example");
    edit(site, "ingressClass: nginx", "ingressClass: traefik");
    await api("/api/v1/namespaces", { metadata: { name: "monitoring" } }, "POST");

    await production.follow("Push the images", "Create the namespace and its secrets");
    const request =
      "req -x509 -newkey rsa:2048 -nodes -subj /CN=shop.example -keyout webhooks.key -out webhooks.crt";
    await run("openssl", request.split(" "), { cwd: own });
    mkdirSync(join(own, "config"));
    const stores = [storeConfig("acme-fr", { webhookSecrets: [`\${SHOPIFY_SECRET}`] })];
    writeFileSync(join(own, "config/cartwire.yaml"), JSON.stringify({ stores }));
    writeFileSync(join(own, "config/.env"), "SHOPIFY_SECRET=secret of acme-fr\n");
    await production.follow("Let the ingress and Prometheus in", "Start NATS", "Apply the configuration");
    expect((await reader.pods("cartwire")).map(nameOf).sort()).toEqual(["cli", "nats", "nats", "nats"]);
    expect(await production.follow("Start the services")).toContain("acme-fr.myshopify.com");

    const podsOf = async (name) => (await reader.pods("cartwire")).filter((pod) => nameOf(pod) === name);
    const everything = [...SERVICE_NAMES, "cli", "nats"].sort();
    expect([...new Set((await reader.pods("cartwire")).map(nameOf))].sort()).toEqual(everything);
    const unrestricted = { metadata: { name: "root" }, spec: { containers: [{ name: "a", image: "a" }] } };
    await expect(api("/api/v1/namespaces/cartwire/pods", unrestricted, "POST")).rejects.toThrow(
      '"restricted',
    );
    const { spec: ingress } = await api(
      "/apis/networking.k8s.io/v1/namespaces/cartwire/ingresses/cartwire-webhooks",
    );
    expect(ingress).toMatchObject({
      ingressClassName: "traefik",
      rules: [{ host: "shop.example" }],
      tls: [{ hosts: ["shop.example"] }],
    });
    await api(`/api/v1/namespaces/cartwire/secrets/${ingress.tls[0].secretName}`);

    // A setting reaches the one service that is applied, which keeps its replicas and its image, and no other.
    const [router] = await podsOf("router");
    edit(join(home, "deploy/overlays/production/kustomization.yaml"), "LOG_LEVEL=info", "LOG_LEVEL=debug");
    await production.follow("Update one service");
    await production.shell('kubectl -n "$NS" rollout status deploy/cartwire-shopify-gateway');
    const gateways = await podsOf("shopify-gateway");
    expect(gateways.map(({ spec }) => spec.containers[0].image.replace(/:[\d.]+$/, ""))).toEqual(
      Array(3).fill("images.example:5000/acme/cartwire-shopify-gateway"),
    );
    for (const pod of gateways) expect((await reader.environment(pod)).LOG_LEVEL).toBe("debug");
    expect(await podsOf("router")).toEqual([router]);

    // Loading the secrets again keeps them, and a folder that lacks them is refused.
    const { CARTWIRE_SECRET_KEY } = await reader.environment(router);
    expect(await production.shell('deploy/secrets.sh "$NS" other 2>&1 || echo "exit $?"')).toMatch(
      /other has no cartwire\.env.*\nexit 1/,
    );
    writeFileSync(join(own, "cartwire.env"), "CARTWIRE_VALIDATOR_TOKEN=for-the-other-systems", { flag: "a" });
    await production.follow("Change a secret");
    const [restarted] = await podsOf("router");
    expect(restarted.metadata.name).not.toBe(router.metadata.name);
    expect(await reader.environment(restarted)).toMatchObject({
      CARTWIRE_SECRET_KEY,
      CARTWIRE_VALIDATOR_TOKEN: "for-the-other-systems",
    });

    // The router makes the inbox, which a gateway may not.
    const routing = launch(["serve", "router"], await reader.environment(restarted), home);
    const gateway = launch(["serve", "shopify-gateway"], await reader.environment(gateways[0]), home);
    const shop = shopOf("acme-fr", (await gateway.logged("ready")).publicPort);
    const order = sampleOrder(7_654_321);
    expect(await sendWebhook(shop, { topic: "orders/create", body: toJson(order) })).toMatchObject({
      status: 200,
    });
    const findOrder = `cartwire events search ${order.id} --json`;
    await expect.poll(() => production.shell(findOrder)).toContain("no-route");
    await routing.kill();
    await production.follow("Back up");
    expect([...new Set((await reader.pods("cartwire")).map(nameOf))].sort()).toEqual([
      "cli",
      "nats",
      "shopify-gateway",
      "webhook-gateway",
    ]);
    await gateway.kill();
    await renewAndStopNats(reader, production);
    const cluster = await reader.clusters.cartwire;
    for (const { name } of cluster.nodes) await cluster.kill(name);

    const backup = join(
      own,
      readdirSync(own).find((name) => name.startsWith("backup-")),
    );
    const names = STEPS["Choose the overlay"]
      .replace("/production", "/dev")
      .replace("NS=cartwire", "NS=cartwire-dev");
    const dev = reader.using(`${names}BACKUP=${backup}`);
    mkdirSync(`${own}-dev`);
    copyFileSync(join(own, "cartwire.env"), `${own}-dev/cartwire.env`);
    await dev.follow("Create the namespace and its secrets", "Start NATS", "Restore");
    expect(await dev.follow("Start the services")).toContain("acme-fr.myshopify.com");
    expect([...new Set((await reader.pods("cartwire-dev")).map(nameOf))].sort()).toEqual(everything);
    expect(await dev.shell(findOrder)).toContain(String(order.id));

    expect([...reader.followed].sort()).toEqual(Object.keys(STEPS).sort());
  },
  300_000,
);
