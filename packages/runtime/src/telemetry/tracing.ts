import type { Tracking } from "@cartwire/contracts";
import { context, propagation, ROOT_CONTEXT, type Span, SpanKind, trace } from "@opentelemetry/api";

type TraceParent = Pick<Tracking, "traceparent" | "tracestate">;

/** Starts the SDK only when the environment names somewhere to send spans. Gives its shutdown. */
export async function startTracing(serviceName: string): Promise<() => Promise<void>> {
  const { env } = process;
  const wanted =
    env.OTEL_EXPORTER_OTLP_ENDPOINT || env.OTEL_EXPORTER_OTLP_TRACES_ENDPOINT || env.OTEL_TRACES_EXPORTER;
  if (!wanted) return async () => {};

  // Metrics are scraped and logs go to stdout, unless the operator says otherwise.
  env.OTEL_METRICS_EXPORTER ??= "none";
  env.OTEL_LOGS_EXPORTER ??= "none";
  env.OTEL_SERVICE_NAME ??= serviceName;
  // The process detector would export the command line, which can hold a credential.
  env.OTEL_NODE_RESOURCE_DETECTORS ??= "env,host";
  const { NodeSDK } = (await import("@opentelemetry/sdk-node")).default;
  const sdk = new NodeSDK();
  sdk.start();
  return () => sdk.shutdown();
}

/** Runs `work` in a span whose parent is the one that a request or a message names. */
export function traced<T>(
  name: string,
  kind: "SERVER" | "CONSUMER",
  parent: TraceParent,
  work: (span: Span) => Promise<T>,
): Promise<T> {
  const inherited = propagation.extract(ROOT_CONTEXT, parent);
  return trace
    .getTracer("cartwire")
    .startActiveSpan(name, { kind: SpanKind[kind] }, inherited, (span) =>
      work(span).finally(() => span.end()),
    );
}

/** The current span, to put into the next message. Empty while tracing is off. */
export function traceParent(): TraceParent {
  const carrier: TraceParent = {};
  propagation.inject(context.active(), carrier);
  return carrier;
}
