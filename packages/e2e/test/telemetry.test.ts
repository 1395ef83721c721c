import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { launch } from "@cartwire/harness/command.ts";
import { shopOf } from "@cartwire/harness/fixtures.ts";
import { startOrderSystem } from "@cartwire/harness/orders.ts";
import { sampleOrder, sendWebhook } from "@cartwire/sandbox";
import { expect, onTestFinished, test } from "vitest";

test("one trace runs from the webhook through JetStream to the adapter, across three processes", async () => {
  const spans = [];
  const collector = createServer(async (request, response) => {
    for (const { scopeSpans } of (await json(request)).resourceSpans)
      spans.push(...scopeSpans.flatMap((one) => one.spans));
    response.end("{}");
  });
  await once(collector.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => collector.close());

  const { env } = await startOrderSystem({ services: [] });
  const traced = {
    ...env,
    OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${collector.address().port}`,
    OTEL_EXPORTER_OTLP_PROTOCOL: "http/json",
    OTEL_BSP_SCHEDULE_DELAY: "50",
  };
  const services = ["shopify-gateway", "router", "cdp-order-adapter"].map((name) =>
    launch(["serve", name], traced),
  );
  const { publicPort } = await services[0].logged("ready");
  await sendWebhook(shopOf("acme-fr", publicPort), { topic: "orders/create", body: sampleOrder(1) });

  await expect.poll(() => spans).toHaveLength(3);
  const [webhook, routing, staging] = ["POST /webhooks/shopify", "router process", "cdp process"].map(
    (name) => spans.find((span) => span.name === name),
  );
  expect(routing).toMatchObject({ traceId: webhook.traceId, parentSpanId: webhook.spanId });
  expect(staging).toMatchObject({ traceId: webhook.traceId, parentSpanId: routing.spanId });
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
