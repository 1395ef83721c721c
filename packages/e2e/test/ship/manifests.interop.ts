import { readdirSync } from "node:fs";
import { join } from "node:path";
import { loadServices, SERVICE_NAMES } from "@cartwire/cli";
import { PRODUCT_ALERTS } from "@cartwire/products";
import { Metrics, RUNTIME_ALERTS } from "@cartwire/runtime";
import { validate } from "dockerfile-utils";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { ROOT, read, render, run } from "./tools.ts";

const SERVICES = SERVICE_NAMES.toSorted();

async function check(resource) {
  const { apiVersion, kind } = resource;
  const from = apiVersion.startsWith("keda") ? "@kubernetes-models/keda" : "kubernetes-models";
  const Model = (await import(`${from}/${apiVersion}/${kind}`))[kind];
  new Model(resource).validate();
}

test.each(["overlays/dev", "overlays/production"])("%s is valid, and runs every service", async (overlay) => {
  const resources = render(overlay);
  for (const resource of resources) await check(resource);
  const deployments = resources.filter(({ kind }) => kind === "Deployment");
  expect(deployments.map(({ spec }) => spec.selector.matchLabels["app.kubernetes.io/name"]).sort()).toEqual(
    SERVICES,
  );
  expect(resources.filter(({ kind }) => kind === "Secret")).toEqual([]);

  const names = deployments.map(({ metadata }) => metadata.name);
  for (const { spec } of resources.filter(({ kind }) => kind === "ScaledObject"))
    expect(names).toContain(spec.scaleTargetRef.name);
  for (const { spec } of resources.filter(({ kind }) => kind === "Ingress"))
    for (const { path, backend } of spec.rules[0].http.paths) {
      expect(path).toMatch(/^\/webhooks\b/);
      expect(names).toContain(backend.service.name);
      expect(backend.service.port.name).toBe("public");
    }
});

test("the schemas refuse a wrong value", async () => {
  const [deployment] = render("services/router").filter(({ kind }) => kind === "Deployment");
  deployment.spec.replicas = "two";
  await expect(check(deployment)).rejects.toThrow("replicas");
});

test.each(SERVICES)("the base of %s stands alone", (service) => {
  const resources = render(`services/${service}`);
  expect(resources.map(({ metadata }) => metadata.name)).toEqual(Array(3).fill(`cartwire-${service}`));
  const [container] = resources.find(({ kind }) => kind === "Deployment").spec.template.spec.containers;
  expect(container.image).toBe(`cartwire-${service}:${JSON.parse(read("package.json")).version}`);
});

test("the console's index has a volume, since its root cannot be written", () => {
  const { containers, volumes } = render("services/console").find(({ kind }) => kind === "Deployment").spec
    .template.spec;
  const folder = containers[0].env.find(({ name }) => name === "CARTWIRE_INDEX_DIR").value;
  const { name } = containers[0].volumeMounts.find(({ mountPath }) => mountPath === folder);
  expect(volumes).toContainEqual({ name, emptyDir: {} });

  const compose = parse(read("docker-compose.yml"), { merge: true });
  expect(compose.services.console).toMatchObject({
    environment: { NATS_URL: expect.any(String), CARTWIRE_INDEX_DIR: folder },
    volumes: [`console:${folder}`],
  });
  expect(compose.volumes).toHaveProperty("console");
});

test("the Dockerfile has no fault that its linter knows", () => {
  expect(validate(read("deploy/Dockerfile"))).toEqual([]);
  expect(validate("FROM node\nEXPOSE many")).not.toEqual([]);
});

test("the compose file is valid, builds every service, and binds only loopback", async () => {
  const options = ["--profile", "observability", "config"];
  const { stdout } = await run("docker-compose", options, { cwd: ROOT }).catch((error) =>
    error.code === "ENOENT" ? run("docker", ["compose", ...options], { cwd: ROOT }) : Promise.reject(error),
  );
  const services = Object.values(parse(stdout).services);
  expect(services.flatMap(({ build }) => build?.args.SERVICE ?? []).sort()).toEqual(
    [...SERVICES, "cli"].sort(),
  );
  for (const port of services.flatMap(({ ports = [] }) => ports))
    expect(port.host_ip ?? port).toMatch(/^127\.0\.0\.1/);
  const scraped = parse(read("deploy/compose/prometheus.yaml")).scrape_configs[0].static_configs[0].targets;
  expect(scraped).toEqual(SERVICES.map((name) => `${name}:8081`));
});

test("promtool accepts the configuration and the rules", async () => {
  const { stdout } = await run("promtool", ["check", "config", join(ROOT, "deploy/compose/prometheus.yaml")]);
  expect(stdout).toMatch(/SUCCESS: [1-9]\d* rules found/);
});

test("the rules page for what health calls critical, once for two notifiers, and when nobody judges it", async () => {
  const { stdout } = await run("promtool", [
    "test",
    "rules",
    join(ROOT, "packages/e2e/test/ship/rules.yaml"),
  ]);
  expect(stdout).toContain("SUCCESS");
});

test("rules, dashboard and scaling name only metrics that are emitted", async () => {
  const metrics = new Metrics();
  metrics.includeProcessMetrics();
  const emitted = (await metrics.registry.getMetricsAsJSON()).flatMap(({ name, type }) =>
    type === "histogram" ? ["bucket", "sum", "count"].map((part) => `${name}_${part}`) : name,
  );
  const files = readdirSync(join(ROOT, "deploy/monitoring")).map((name) => `deploy/monitoring/${name}`);
  for (const file of [...files, "deploy/overlays/production/scaling.yaml"]) {
    const named = read(file).match(/\b(cartwire|process|nodejs)_\w+/g);
    expect(
      named.filter((name) => !emitted.includes(name)),
      file,
    ).toEqual([]);
  }
});

test("the runbook has an entry for every alert", async () => {
  const rules = parse(read("deploy/monitoring/alerts.yaml")).groups.flatMap(({ rules }) => rules);
  const entries = read("docs/runbook.md")
    .match(/^\|.+?\|/gm)
    .join();
  const kinds = [RUNTIME_ALERTS, PRODUCT_ALERTS, ...(await loadServices()).map(({ alerts = {} }) => alerts)];
  const alerts = [
    ...rules.map(({ alert }) => alert),
    ...kinds.flatMap(Object.values).map(({ title }) => title),
  ];
  expect(alerts.filter((alert) => !entries.includes(alert))).toEqual([]);
});
