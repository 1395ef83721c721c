import type { Tracking } from "@cartwire/contracts";
import {
  type Attributes,
  context,
  INVALID_SPANID,
  isSpanContextValid,
  isValidTraceId,
  propagation,
  ROOT_CONTEXT,
  type Span,
  SpanKind,
  SpanStatusCode,
  TraceFlags,
  trace,
} from "@opentelemetry/api";
import { scrub } from "../describe-error.ts";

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

/** Never with the error's message, which may quote a partner. */
export function markFailed(span: Span): void {
  span.setStatus({ code: SpanStatusCode.ERROR });
}

/** Runs `work` in a span below the current one. A throw marks it as failed. */
export function inSpan<T>(
  name: string,
  kind: "CLIENT" | "INTERNAL",
  attributes: Attributes,
  work: (span: Span) => Promise<T>,
): Promise<T> {
  return trace
    .getTracer("cartwire")
    .startActiveSpan(name, { kind: SpanKind[kind], attributes }, async (span) => {
      try {
        return await work(span);
      } catch (error) {
        markFailed(span);
        throw error;
      } finally {
        span.end();
      }
    });
}

/** An outside id may be any text, even an address. A W3C trace id, a `traceparent` or a UUID becomes a link too. */
export function linkOutsideTrace(span: Span, given: string): void {
  const attributes = { "cartwire.outside_trace_id": scrub(given) };
  const text = given.trim().toLowerCase();
  const [, id = text.replaceAll("-", ""), spanId = INVALID_SPANID] =
    /^00-([0-9a-f]{32})-([0-9a-f]{16})-/.exec(text) ?? [];
  span.setAttributes(attributes);
  if (isValidTraceId(id))
    span.addLink({
      context: { traceId: id, spanId, traceFlags: TraceFlags.SAMPLED, isRemote: true },
      attributes,
    });
}

/** For a log line. Empty while tracing is off. */
export function traceIds(): { trace_id?: string; span_id?: string } {
  const current = trace.getActiveSpan()?.spanContext();
  return current && isSpanContextValid(current) ? { trace_id: current.traceId, span_id: current.spanId } : {};
}

/** The current span, to put into the next message. Empty while tracing is off. */
export function traceParent(): TraceParent {
  const carrier: TraceParent = {};
  propagation.inject(context.active(), carrier);
  return carrier;
}
