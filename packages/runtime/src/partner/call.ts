import querystring from "node:querystring";
import type { Readable } from "node:stream";
import { type Exchange, isRecord, SECOND } from "@cartwire/contracts";
import { stringify } from "lossless-json";
import type { Dispatcher } from "undici";
import { note } from "../consume/notes.ts";
import { Interruption, unavailable } from "../consume/outcome.ts";
import { describeError } from "../describe-error.ts";
import { MASK } from "../http/masked-headers.ts";
import { inSpan, markFailed } from "../telemetry/tracing.ts";
import { exchangeOf } from "./exchange.ts";
import { ProxyError, partnerDispatcher } from "./proxy.ts";
import { Reply, type Sent } from "./reply.ts";
import { type Bounds, DeadlineError, roundTrip } from "./round-trip.ts";
import { undici } from "./undici.ts";

const NEVER_CONNECTED = ["ECONNREFUSED", "ENOTFOUND", "EAI_AGAIN", "EHOSTUNREACH", "UND_ERR_CONNECT_TIMEOUT"];

/** By host and `route`: when the last accepted call began. Routes are named by the configuration, and so are few. */
const routesWorkedAt = new Map<string, number>();

export interface Call extends Bounds {
  method: "GET" | "POST" | "PUT" | "DELETE";
  url: string;
  /** Where a partner has several: a name without any record's id. One that works says nothing about another. */
  route?: string;
  /** The path is a credential, and stays out of logs and the trail. */
  secretPath?: boolean;
  /** The names of headers that are credentials, whatever they are called. */
  secretHeaders?: string[];
  query?: Record<string, string>;
  headers?: Record<string, string | undefined>;
  json?: unknown;
  form?: Record<string, string | undefined>;
  /** Sent as it is, with the `Content-Type` of `headers`. */
  body?: string | Uint8Array;
  /** What `body` holds, so that an error which quotes it can be cleaned. */
  quoting?(): unknown;
  dispatcher?: Dispatcher;
}

/** Keeps a path that the base URL has. */
export function joinUrl(base: string, path: string): string {
  return base.replace(/\/+$/, "") + path;
}

export async function multipart(form: FormData): Promise<Pick<Call, "body" | "headers">> {
  const encoded = new Response(form);
  return {
    headers: { "Content-Type": encoded.headers.get("content-type") ?? "" },
    body: Buffer.from(await encoded.arrayBuffer()),
  };
}

function given(fields: Record<string, string | undefined> = {}): [string, string][] {
  return Object.entries(fields).filter((entry): entry is [string, string] => entry[1] !== undefined);
}

/** A header can carry an outside id, which may hold anything. */
function printable(value: string): string {
  if (!/[^ -~]/.test(value)) return value;
  return Buffer.from(value)
    .toString()
    .replace(/[^ -~]+/g, encodeURIComponent);
}

function encode({ json, form, body, headers: chosen }: Call): {
  body?: string | Uint8Array;
  headers: Record<string, string>;
} {
  const type = form
    ? "application/x-www-form-urlencoded"
    : json === undefined
      ? undefined
      : "application/json; charset=UTF-8";
  const own = given({ Accept: "application/json", "User-Agent": "cartwire", "Content-Type": type });
  const replaced = Object.keys(chosen ?? {}).map((name) => name.toLowerCase());
  const headers: Record<string, string> = {};
  for (const [name, value] of own) if (!replaced.includes(name.toLowerCase())) headers[name] = value;
  for (const [name, value] of given(chosen)) headers[name] = printable(value);
  return { body: form ? new URLSearchParams(given(form)).toString() : (body ?? stringify(json)), headers };
}

function secretsIn({ headers, json, form }: Call): unknown {
  const named = (fields: unknown, names: RegExp): unknown[] =>
    Object.entries(isRecord(fields) ? fields : {}).flatMap(([name, value]) =>
      names.test(name) ? [value] : [],
    );
  const tokens = named(headers, /authorization|token|key|secret/i).map((value) =>
    String(value).replace(/^\w+ /, ""),
  );
  return [tokens, named(form ?? json, /^(client_secret|password|refresh_token|code|routing_key)$/)];
}

function sentIn(request: Call, url: URL): Sent {
  const { json, form, query, quoting, secretPath } = request;
  return {
    secrets: secretsIn(request),
    data: [
      json ?? quoting?.(),
      secretPath && url.pathname.split(/[/=]/).map((part) => querystring.unescape(part)),
      form,
      query,
    ],
  };
}

/**
 * One HTTP request, with one deadline from connecting to the reply's last byte. It follows no redirect. Any
 * status is a reply; getting none interrupts the handler as `unavailable`.
 */
export async function call(request: Call): Promise<Reply> {
  const url = new URL(request.url);
  for (const [name, value] of given(request.query)) url.searchParams.set(name, value);
  return inCallSpan(request.method, url, () => callOnce(request, url));
}

/** The span names the host alone, since a path or a query can hold a credential or a person. */
function inCallSpan<T extends { status: number }>(
  method: string,
  url: URL,
  work: () => Promise<T>,
): Promise<T> {
  const attributes = { "http.request.method": method, "server.address": url.hostname };
  return inSpan(`${method} ${url.host}`, "CLIENT", attributes, async (span) => {
    const reply = await work();
    span.setAttribute("http.response.status_code", reply.status);
    if (reply.status >= 400) markFailed(span);
    return reply;
  });
}

async function callOnce(request: Call, url: URL): Promise<Reply> {
  const dispatcher = request.dispatcher ?? (await partnerDispatcher());
  const { method, signal } = request;
  const { headers, body } = encode(request);
  const label = `${method} ${url.host}${request.secretPath ? "" : url.pathname}`;
  const route = request.route && `${url.host} ${request.route}`;

  const beganAt = Date.now();
  const startedAt = performance.now();
  let reply: Reply | undefined;
  let neverConnected = signal?.aborted ?? false;
  try {
    const target = { origin: url.origin, path: url.pathname + url.search, method, headers, body };
    const answer = await roundTrip(dispatcher, target, request);
    if (route && answer.status < 300) routesWorkedAt.set(route, beganAt);
    const workedAt = route ? (routesWorkedAt.get(route) ?? 0) : undefined;
    reply = new Reply(
      label,
      answer.status,
      answer.headers,
      answer.bytes,
      () => sentIn(request, url),
      workedAt,
    );
    return reply;
  } catch (error) {
    if (error instanceof Interruption) throw error;
    const outcome = unavailable(
      error instanceof DeadlineError ? "timeout" : "network",
      `${label}: ${describeError(error)}`,
    );
    neverConnected ||=
      error instanceof ProxyError || NEVER_CONNECTED.includes((error as NodeJS.ErrnoException).code ?? "");
    throw new Interruption({ ...outcome, general: neverConnected }, !neverConnected);
  } finally {
    const sent = method !== "GET" && !neverConnected;
    // Both the look for erased people and the settling ask for it.
    let told: Exchange | undefined;
    note({
      calls: [{ call: label, status: reply?.status, ms: Math.round(performance.now() - startedAt), sent }],
      exchanges: [
        () => {
          const line = `${method} ${request.secretPath ? `${url.origin}/${MASK}` : url.href}`;
          const { secretHeaders = [] } = request;
          told ??= exchangeOf({ headers, body, line, secretHeaders, secrets: secretsIn(request) }, reply);
          return told;
        },
      ],
    });
  }
}

/** A file of any size, as a stream. `timeoutSeconds` bounds each silence. The URL is signed, so no error shows it. */
export async function download(url: string, timeoutSeconds: number, signal: AbortSignal): Promise<Readable> {
  const { request: send } = await undici();
  const timeout = timeoutSeconds * SECOND;
  const { status, body } = await inCallSpan("GET", new URL(url), async () => {
    const dispatcher = await partnerDispatcher();
    const reply = await send(url, { headersTimeout: timeout, bodyTimeout: timeout, signal, dispatcher });
    return { status: reply.statusCode, body: reply.body };
  });
  if (status === 200) return body;
  await body.dump();
  throw new Error(`the download from ${new URL(url).host} answered ${status}`);
}
