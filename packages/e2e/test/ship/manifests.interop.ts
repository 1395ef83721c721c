import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadServices, SERVICE_NAMES } from "@cartwire/cli";
import { readSettings } from "@cartwire/contracts";
import { scratchFolder } from "@cartwire/harness/fixtures.ts";
import { PRODUCT_ALERTS } from "@cartwire/products";
import { Metrics, RUNTIME_ALERTS } from "@cartwire/runtime";
import { validate } from "dockerfile-utils";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { ROOT, read, render, run, servicesIn } from "./tools.ts";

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
  const deployments = servicesIn(resources);
  expect(deployments.map(({ spec }) => spec.selector.matchLabels["app.kubernetes.io/name"]).sort()).toEqual(
    SERVICES,
  );
  expect(resources.filter(({ kind }) => kind === "Secret")).toEqual([]);

  const names = deployments.map(({ metadata }) => metadata.name);
  for (const { spec } of resources.filter(({ kind }) => kind === "ScaledObject"))
    expect(names).toContain(spec.scaleTargetRef.name);
  for (const { spec } of resources.filter(({ kind }) => kind === "Ingress"))
    for (const { path, backend } of spec.rules[0].http.paths) {
      expect(path).toMatch(/^\/(webhooks|feed)\b/);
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
  expect([...new Set(resources.map(({ metadata }) => metadata.name))]).toEqual([`cartwire-${service}`]);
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

test("the file-processor has disk for its files and for parts on their way to S3", () => {
  const resources = render("services/file-processor");
  const { containers, volumes } = resources.find(({ kind }) => kind === "Deployment").spec.template.spec;
  const volumeAt = (path) =>
    volumes.find(
      ({ name }) => name === containers[0].volumeMounts.find(({ mountPath }) => mountPath === path).name,
    );
  expect(volumeAt("/files").persistentVolumeClaim.claimName).toBe(
    resources.find(({ kind }) => kind === "PersistentVolumeClaim").metadata.name,
  );

  const compose = parse(read("docker-compose.yml"), { merge: true });
  const { environment, volumes: mounts } = compose.services["file-processor"];
  expect(mounts.map((mount) => mount.split(":")[1])).toEqual([environment.TMPDIR, "/files"]);
  expect(read("deploy/Dockerfile")).toContain(`chown 1000:1000 ${environment.TMPDIR} /files`);
});

test("each public service is behind the ingress, spread across nodes, and has time to stop after its wait", async () => {
  const resources = render("overlays/production");
  const { paths } = resources.find(({ kind }) => kind === "Ingress").spec.rules[0].http;
  const names = (await loadServices()).filter((one) => one.public).map(({ name }) => `cartwire-${name}`);
  expect(paths.map(({ backend }) => backend.service.name).sort()).toEqual(names.sort());
  for (const name of names) {
    const { metadata, spec } = servicesIn(resources).find((one) => one.metadata.name === name).spec.template;
    const [, seconds] = spec.containers[0].lifecycle.preStop.exec.command;
    expect(spec.terminationGracePeriodSeconds).toBeGreaterThan(
      Number(seconds) + readSettings({}).CARTWIRE_SHUTDOWN_MS / 1000,
    );
    expect(spec.topologySpreadConstraints[0].labelSelector.matchLabels).toEqual({
      "app.kubernetes.io/name": metadata.labels["app.kubernetes.io/name"],
    });
  }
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

/** Runs promtool on cases, each of which has series that keep one value for ten minutes. */
async function promtool(cases) {
  const tests = cases.map(({ series, ...expected }) => ({
    interval: "1m",
    input_series: Object.entries(series).map(([name, value]) => ({ series: name, values: `${value}x10` })),
    ...expected,
  }));
  const file = join(await scratchFolder(), "cases.yaml");
  writeFileSync(file, JSON.stringify({ rule_files: [join(ROOT, "deploy/monitoring/alerts.yaml")], tests }));
  return (await run("promtool", ["test", "rules", file])).stdout;
}

test("a service that is down or gone pages, under the Prometheus chart's labels and under compose's", async () => {
  const labelsOf = (name, namespace = "cartwire") => ({ namespace, app_kubernetes_io_name: name });
  const podOf = (name, namespace) => ({
    ...labelsOf(name, namespace),
    job: "kubernetes-pods",
    app_kubernetes_io_part_of: "cartwire",
    pod: `${name}-1`,
  });
  const up = (labels) => `up{${Object.entries(labels).map(([name, value]) => `${name}="${value}"`)}}`;
  const allUp = (names, namespace) =>
    Object.fromEntries(names.map((name) => [up(podOf(name, namespace)), 1]));
  const pages = (series, ...alerts) => ({
    series,
    alert_rule_test: [
      {
        eval_time: "8m",
        alertname: "CartwireServiceDown",
        exp_alerts: alerts.map(([name, labels]) => ({
          exp_labels: { ...labels, severity: "page" },
          exp_annotations: { summary: `${name} cannot be scraped` },
        })),
      },
    ],
  });
  const dev = allUp(SERVICES, "cartwire-dev");
  const inCompose = { job: "cartwire", instance: "router:8081" };
  expect(
    await promtool([
      pages({ ...allUp(SERVICES), [up(podOf("router", "cartwire-dev"))]: 0 }),
      pages({ ...allUp(SERVICES), [up(podOf("router"))]: 0 }, ["router-1", podOf("router")]),
      pages({ ...allUp(SERVICES.filter((name) => name !== "ims")), ...dev }, ["ims", labelsOf("ims")]),
      pages(dev, ["Cartwire", {}]),
      pages({ [up(inCompose)]: 1 }),
      pages({ [up(inCompose)]: 0 }, ["router:8081", inCompose]),
    ]),
  ).toContain("SUCCESS");
});

test("KEDA asks the site's Prometheus, and gets zero only from a service that is connected", async () => {
  const triggers = render("overlays/production")
    .filter(({ kind }) => kind === "ScaledObject")
    .map(({ spec }) => spec.triggers[0].metadata);
  const serverAddress = parse(read("deploy/site/site.yaml")).data.prometheus;
  for (const trigger of triggers) expect(trigger).toMatchObject({ serverAddress, ignoreNullValues: "false" });

  const { query } = triggers.find((one) => one.query.includes("router"));
  const gives = (series, ...values) => ({
    series,
    promql_expr_test: [
      { expr: query, eval_time: "5m", exp_samples: values.map((value) => ({ labels: "{}", value })) },
    ],
  });
  const pod = 'namespace="cartwire", pod="cartwire-router-1"';
  const connected = `cartwire_nats_connected{${pod}}`;
  expect(
    await promtool([
      gives({ [connected]: 1, [`cartwire_backlog_messages{${pod}}`]: 900 }, 900),
      gives({ [connected]: 1 }, 0),
      gives({ [connected]: 0 }),
      gives({ 'cartwire_backlog_messages{namespace="cartwire-dev", pod="cartwire-router-1"}': 900 }),
    ]),
  ).toContain("SUCCESS");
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
  const entries = read("docs/guides/runbook.md")
    .match(/^\|.+?\|/gm)
    .join();
  const kinds = [RUNTIME_ALERTS, PRODUCT_ALERTS, ...(await loadServices()).map(({ alerts = {} }) => alerts)];
  const alerts = [
    ...rules.map(({ alert }) => alert),
    ...kinds.flatMap(Object.values).map(({ title }) => title),
  ];
  expect(alerts.filter((alert) => !entries.includes(alert))).toEqual([]);
});
