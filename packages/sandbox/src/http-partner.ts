import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import { buffer } from "node:stream/consumers";
import { HOST, type Loopback, serveOnLoopback } from "./loopback.ts";

// biome-ignore lint/suspicious/noExplicitAny: a partner takes whatever it is sent, and checks it by hand.
export type Json = any;

export interface HttpRequest {
  method: string;
  path: string;
  query: Record<string, string>;
  headers: IncomingHttpHeaders;
  body: Json;
  form(): Promise<FormData>;
  text: string;
}

export interface HttpReply {
  status: number;
  /** Text and bytes are sent as they are. */
  body?: unknown;
  headers?: Record<string, string>;
}

/** `lose-reply` does the work and then says nothing; `stall` sends the headers and never the body. */
export type HttpFault = HttpReply | "silence" | "reset" | "lose-reply" | "stall";

export interface HttpPartner extends Loopback {
  url: string;
  requests: HttpRequest[];
  /** Requests that it turned down of its own accord, with its reason. A correct client leaves this empty. */
  complaints: string[];
  /** The next requests that match `METHOD /path` meet these faults, one each. */
  script(pattern: RegExp, ...faults: HttpFault[]): void;
  /** Asked before every request that no script takes. */
  fault?(request: HttpRequest): HttpFault | undefined | Promise<HttpFault | undefined>;
}

export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly body: unknown = { message },
  ) {
    super(message);
  }
}

export function demand(condition: unknown, message: string, status = 400): asserts condition {
  if (!condition) throw new Refusal(status, message);
}

function parseBody(type: string, text: string): Json {
  if (type.startsWith("application/x-www-form-urlencoded"))
    return Object.fromEntries(new URLSearchParams(text));
  return type.startsWith("application/json") && text ? JSON.parse(text) : text;
}

function send(response: ServerResponse, { status, body, headers }: HttpReply): void {
  response.writeHead(status, { "content-type": "application/json", ...headers });
  response.end(typeof body === "string" || body instanceof Uint8Array ? body : JSON.stringify(body));
}

export async function startHttpPartner(
  handle: (request: HttpRequest) => HttpReply | Promise<HttpReply>,
): Promise<HttpPartner> {
  const scripts: { pattern: RegExp; faults: HttpFault[] }[] = [];

  async function answer(request: HttpRequest): Promise<HttpReply> {
    try {
      return await handle(request);
    } catch (error) {
      const refusal = error instanceof Refusal ? error : new Refusal(400, String(error));
      if (refusal.status !== 401)
        partner.complaints.push(`${request.method} ${request.path}: ${refusal.message}`);
      return refusal;
    }
  }

  const server = createServer(async (incoming, response) => {
    const { method = "", url = "", headers } = incoming;
    const { pathname: path, searchParams } = new URL(url, "http://partner");
    const bytes = await buffer(incoming).catch(() => Buffer.alloc(0));
    const text = bytes.toString();
    const body = await (async () => parseBody(headers["content-type"] ?? "", text))().catch(() => undefined);
    const form = (): Promise<FormData> =>
      new Response(bytes, { headers: { "content-type": headers["content-type"] ?? "" } }).formData();
    const request = { method, path, query: Object.fromEntries(searchParams), headers, body, form, text };
    partner.requests.push(request);

    const script = scripts.find(
      ({ pattern, faults }) => faults.length > 0 && pattern.test(`${method} ${path}`),
    );
    const fault = script?.faults.shift() ?? (await partner.fault?.(request));
    if (fault === "reset") incoming.socket.resetAndDestroy();
    else if (fault === "stall") response.writeHead(200).flushHeaders();
    else if (fault === "lose-reply") await answer(request);
    else if (fault !== "silence") send(response, fault ?? (await answer(request)));
  });

  const loopback = await serveOnLoopback(server);
  const partner: HttpPartner = {
    ...loopback,
    url: `http://${HOST}:${loopback.port}`,
    requests: [],
    complaints: [],
    script: (pattern, ...faults) => void scripts.push({ pattern, faults }),
  };
  return partner;
}
