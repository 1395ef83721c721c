import querystring from "node:querystring";
import type { Readable } from "node:stream";
import { type Exchange, isRecord, MEBIBYTE, SECOND } from "@cartwire/contracts";
import { stringify } from "lossless-json";
import type { Dispatcher } from "undici";
import { note } from "../consume/notes.ts";
import { Interruption, unavailable } from "../consume/outcome.ts";
import { describeError } from "../describe-error.ts";
import { MASK } from "../http/masked-headers.ts";
import { untilAborted } from "../scope.ts";
import { inSpan, markFailed } from "../telemetry/tracing.ts";
import { exchangeOf } from "./exchange.ts";
import { ProxyError, proxyDispatcher } from "./proxy.ts";
import { Reply, type Sent } from "./reply.ts";
import { undici } from "./undici.ts";

const MAX_REPLY_BYTES = 32 * MEBIBYTE;
const NEVER_CONNECTED = ["ECONNREFUSED", "ENOTFOUND", "EAI_AGAIN", "EHOSTUNREACH", "UND_ERR_CONNECT_TIMEOUT"];

/** By host and `route`: when the last accepted call began. Routes are named by the configuration, and so are few. */
const routesWorkedAt = new Map<string, number>();

export interface Call {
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
  /** For a reply of which only the status counts: no more of its body than this is read. */
  keepBytes?: number;
  dispatcher?: Dispatcher;
  timeoutSeconds: number;
  signal?: AbortSignal;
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

function encode({ json, form, body, headers }: Call): {
  body?: string | Uint8Array;
  headers: Record<string, string>;
} {
  const type = form
    ? "application/x-www-form-urlencoded"
    : json === undefined
      ? undefined
      : "application/json; charset=UTF-8";
  // A header can carry an outside id, which may hold anything.
  const escaped = (value: string): string =>
    Buffer.from(value)
      .toString()
      .replace(/[^ -~]+/g, encodeURIComponent);
  const own = given({ Accept: "application/json", "User-Agent": "cartwire", "Content-Type": type });
  const isReplaced = (name: string): boolean =>
    Object.keys(headers ?? {}).some((other) => other.toLowerCase() === name.toLowerCase());
  const all = [...own.filter(([name]) => !isReplaced(name)), ...given(headers)];
  return {
    body: form ? new URLSearchParams(given(form)).toString() : (body ?? stringify(json)),
    headers: Object.fromEntries(all.map(([name, value]) => [name, escaped(value)])),
  };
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
  const { request: send } = await undici();
  const encoded = encode(request);
  const label = `${request.method} ${url.host}${request.secretPath ? "" : url.pathname}`;

  const deadline = new AbortController();
  const expire = (): void => deadline.abort(new Error(`no answer within ${request.timeoutSeconds} s`));
  const timer = setTimeout(expire, request.timeoutSeconds * SECOND);
  const signal = request.signal ? AbortSignal.any([deadline.signal, request.signal]) : deadline.signal;

  const route = request.route && `${url.host} ${request.route}`;

  async function exchange(): Promise<Reply> {
    const beganAt = Date.now();
    const { statusCode, headers, body } = await send(url, {
      method: request.method,
      ...encoded,
      dispatcher: request.dispatcher ?? (await proxyDispatcher()),
      signal,
    });
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of body) {
      size += chunk.length;
      chunks.push(chunk);
      if (size >= (request.keepBytes ?? Number.POSITIVE_INFINITY)) break;
      if (size > MAX_REPLY_BYTES)
        throw new Error(`the reply is larger than ${MAX_REPLY_BYTES / MEBIBYTE} MiB`);
    }
    if (route && statusCode < 300) routesWorkedAt.set(route, beganAt);
    const bytes = Buffer.concat(chunks).subarray(0, request.keepBytes);
    const workedAt = route ? (routesWorkedAt.get(route) ?? 0) : undefined;
    return new Reply(label, statusCode, headers, bytes, () => sentIn(request, url), workedAt);
  }

  const startedAt = performance.now();
  let reply: Reply | undefined;
  let neverConnected = signal.aborted;
  try {
    reply = await untilAborted(exchange(), signal);
    return reply;
  } catch (error) {
    if (error instanceof Interruption) throw error;
    const outcome = unavailable(
      deadline.signal.aborted ? "timeout" : "network",
      `${label}: ${describeError(error)}`,
    );
    neverConnected ||=
      error instanceof ProxyError || NEVER_CONNECTED.includes((error as NodeJS.ErrnoException).code ?? "");
    throw new Interruption({ ...outcome, general: neverConnected }, !neverConnected);
  } finally {
    clearTimeout(timer);
    const sent = request.method !== "GET" && !neverConnected;
    // Both the look for erased people and the settling ask for it.
    let told: Exchange | undefined;
    note({
      calls: [{ call: label, status: reply?.status, ms: Math.round(performance.now() - startedAt), sent }],
      exchanges: [
        () => {
          const line = `${request.method} ${request.secretPath ? `${url.origin}/${MASK}` : url.href}`;
          const { secretHeaders = [] } = request;
          told ??= exchangeOf({ ...encoded, line, secretHeaders, secrets: secretsIn(request) }, reply);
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
    const dispatcher = await proxyDispatcher();
    const reply = await send(url, { headersTimeout: timeout, bodyTimeout: timeout, signal, dispatcher });
    return { status: reply.statusCode, body: reply.body };
  });
  if (status === 200) return body;
  await body.dump();
  throw new Error(`the download from ${new URL(url).host} answered ${status}`);
}
