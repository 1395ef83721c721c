import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { launch } from "@cartwire/harness/command.ts";
import { shopOf } from "@cartwire/harness/fixtures.ts";
import { startOrderSystem } from "@cartwire/harness/orders.ts";
import { startShopSystem } from "@cartwire/harness/shop.ts";
import { sampleCustomer, sampleOrder, sendWebhook } from "@cartwire/sandbox";
import { expect, onTestFinished, test } from "vitest";

/** Gives the spans that it takes, and the environment of a process that sends them. */
async function startCollector() {
  const [spans, resources] = [[], []];
  const collector = createServer(async (request, response) => {
    for (const { resource, scopeSpans } of (await json(request)).resourceSpans) {
      resources.push(resource);
      spans.push(...scopeSpans.flatMap((one) => one.spans));
    }
    response.end("{}");
  });
  await once(collector.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => collector.close());
  const otel = {
    OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${collector.address().port}`,
    OTEL_EXPORTER_OTLP_PROTOCOL: "http/json",
    OTEL_BSP_SCHEDULE_DELAY: "50",
  };
  return { spans, resources, otel };
}

const FAILED = { code: 2 };
const attribute = ({ attributes }, name) => attributes.find(({ key }) => key === name)?.value.stringValue;

test("one trace runs from the webhook through JetStream to the adapter, across three processes", async () => {
  const { spans, otel } = await startCollector();
  const { env } = await startOrderSystem({ services: [] });
  const traced = { ...env, ...otel };
  const services = ["shopify-gateway", "router", "cdp-order-adapter"].map((name) =>
    launch(["serve", name], traced),
  );
  const { publicPort } = await services[0].logged("ready");
  await sendWebhook(shopOf("acme-fr", publicPort), { topic: "orders/create", body: sampleOrder(1) });

  await expect.poll(() => spans.filter(({ name }) => name !== "export")).toHaveLength(3);
  const [webhook, routing, staging] = ["POST /webhooks/shopify", "router process", "cdp process"].map(
    (name) => spans.find((span) => span.name === name),
  );
  expect(routing).toMatchObject({ traceId: webhook.traceId, parentSpanId: webhook.spanId });
  expect(staging).toMatchObject({ traceId: webhook.traceId, parentSpanId: routing.spanId });
});

test("polls, partner calls and SFTP have spans that logs name, with outside ids and nothing private", async () => {
  const { spans, resources, otel } = await startCollector();
  const system = await startShopSystem({ now: new Date().toISOString() });
  const { admin, sftp, cdp, cloud, env, folder } = system;
  await system.replica.stop();
  const up = launch(["up"], { ...env, ...otel }, folder);
  const { publicPort } = await up.logged("ready");
  const logs = () => up.output.stdout.match(/^\{"level.*\}$/gm).map((line) => JSON.parse(line));
  const named = (pattern) => spans.filter(({ name }) => pattern.test(name));
  const below = ({ spanId }) => spans.filter(({ parentSpanId }) => parentSpanId === spanId);
  const traceOfLog = (msg) => logs().find((line) => line.msg === msg)?.trace_id;

  const shop = shopOf("acme-fr", publicPort);
  await sendWebhook(shop, { topic: "customers/create", body: sampleCustomer(7) });
  await sendWebhook(shop, { topic: "orders/create", body: sampleOrder(1) });
  await expect.poll(() => named(/^cdp process/).flatMap(below)).not.toEqual([]);
  const [call] = named(/^cdp process/).flatMap(below);
  expect(call.name).toMatch(/^(GET|POST) 127\.0\.0\.1:\d+$/);
  await expect.poll(logs).toContainEqual(expect.objectContaining({ queue: "cdp", trace_id: call.traceId }));

  sftp.fault = () => "deny";
  await system.nextFile().catch(() => {});
  await expect.poll(() => named(/^export/).filter(({ status }) => status.code === 2)).not.toEqual([]);
  const exportOfAlert = () =>
    named(/^export/).filter(({ traceId }) => traceId === traceOfLog("Shopify Order Adapter Flow Failure"));
  await expect
    .poll(() => exportOfAlert().flatMap(below))
    .toContainEqual(expect.objectContaining({ name: "SFTP 127.0.0.1", status: FAILED }));
  sftp.fault = undefined;
  await expect.poll(() => named(/^SMTP/)).not.toEqual([]);

  admin.fault = () => ({ status: 403, body: { errors: "buyer@example.com may not" } });
  await system.reconfigure({ reconcileMinutes: 15 });
  const pollOfAlert = () =>
    named(/^poll reconcile/).find(({ traceId }) => traceId === traceOfLog("A shop cannot be read"));
  await expect.poll(pollOfAlert).toMatchObject({ status: FAILED });
  expect(attribute(pollOfAlert(), "cartwire.store")).toBe("acme-fr");
  expect(below(pollOfAlert())[0]).toMatchObject({ status: FAILED });

  const [trace, span] = ["5b8aa5a2d2c872e8321cf37308d69df2", "051581bf3cb55c13"];
  const outside = [
    [`00-${trace}-${span}-01`.toUpperCase(), [{ traceId: trace, spanId: span }]],
    ["5b8aa5a2-d2c8-72e8-321c-f37308d69df2", [{ traceId: trace }]],
    ["0".repeat(32), []],
    ["sign-up of buyer@example.com", [], "sign-up of [email]"],
    ["x".repeat(255), []],
  ];
  for (const [index, [traceId]] of outside.entries())
    await system.publish("ims", {
      traceId,
      accountSource: "FRAACMSHOPTXN",
      sourceAccountNumber: "FRAACM_1",
      data: { id: 900 + index, financial_status: "paid" },
      transientData: { email: "buyer@example.com" },
    });
  for (const [given, links, shown = given] of outside) {
    const own = () => spans.find((one) => attribute(one, "cartwire.outside_trace_id") === shown);
    await expect.poll(own).toMatchObject({ links });
    await expect
      .poll(logs)
      .toContainEqual(expect.objectContaining({ outside_trace_id: shown, trace_id: own().traceId }));
  }

  const exported = JSON.stringify([spans, resources]);
  const tokens = [...cdp.requests, ...cloud.requests].flatMap(
    ({ headers }) => headers.authorization?.split(" ").at(-1) ?? [],
  );
  const secrets = [
    ...tokens,
    admin.app.clientSecret,
    sftp.login.password,
    new URL(env.NATS_URL).username,
    shop.secret,
  ];
  expect(tokens).not.toEqual([]);
  for (const text of ["buyer", "Buyer", "Exemple", ...secrets]) expect(exported).not.toContain(text);
});

test("logs carry the correlation id through every service; logs and trail hold no personal data or secret", async () => {
  const { post, send, nextFile, logs, trail, sftp, env } = await startOrderSystem({
    env: { LOG_LEVEL: "trace" },
  });
  await post("orders/create", sampleOrder(1), { headers: { "x-correlation-id": "follow-me" } });
  await send("orders/create", sampleOrder(2, { created_at: "buyer@example.com" }));
  await send("orders/create", '{"email": buyer@example.com}');
  await nextFile();

  const services = logs
    .filter(({ correlationId }) => correlationId === "follow-me")
    .map(({ service }) => service);
  expect(services.sort()).toEqual(["cdp-order-adapter", "router", "shopify-gateway"]);
  const written = JSON.stringify([logs, await trail()]);
  const secrets = ["secret of acme-fr", sftp.login.password, new URL(env.NATS_URL).username];
  for (const text of ["buyer@", "Buyer", "Exemple", "+33", ...secrets]) expect(written).not.toContain(text);
});
