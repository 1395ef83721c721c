import type { Agent as NodeAgent } from "node:http";
import type { RequestOptions } from "node:https";
import { isIP, type Socket } from "node:net";
import querystring from "node:querystring";
import { SECOND } from "@cartwire/contracts";
import type { buildConnector, Dispatcher } from "undici";
import { describeError } from "../describe-error.ts";
import { bareHost, chooseProxy, portOf, type Target } from "./choose-proxy.ts";
import { undici } from "./undici.ts";

const CONNECT_MS = 10 * SECOND;

/** Nothing has reached the partner. */
export class ProxyError extends Error {}

async function openTunnel(proxy: URL, host: string, port: number): Promise<Socket> {
  const path = `${isIP(host) === 6 ? `[${host}]` : host}:${port}`;
  const login = Buffer.from(
    `${querystring.unescape(proxy.username)}:${querystring.unescape(proxy.password)}`,
  );
  const headers = {
    host: path,
    ...(proxy.username && { "proxy-authorization": `Basic ${login.toString("base64")}` }),
  };
  const client = new (await undici()).Client(proxy.origin, { connectTimeout: CONNECT_MS });
  try {
    const { socket, statusCode } = await client.connect({
      path,
      headers,
      signal: AbortSignal.timeout(CONNECT_MS),
    });
    if (statusCode >= 200 && statusCode < 300) return socket as Socket;
    socket.on("error", () => {}).destroy();
    throw new Error(`it answered ${statusCode}`);
  } catch (error) {
    throw new ProxyError(`the proxy ${proxy.host} did not connect to ${path}: ${describeError(error)}`);
  } finally {
    void client.destroy().catch(() => {});
  }
}

/**
 * Connects through a CONNECT tunnel where the environment says so, and otherwise with `direct`. TLS ends at the partner
 * either way. `pin` gives the address that the proxy is asked for, so that it cannot resolve the name to another.
 */
export function throughProxy(
  direct: buildConnector.connector,
  pin: (hostname: string) => Promise<string> = async (hostname) => hostname,
): buildConnector.connector {
  async function tunnelTo(target: Target): Promise<Socket | undefined> {
    let proxy: URL | undefined;
    try {
      proxy = chooseProxy(target, process.env);
    } catch (error) {
      throw new ProxyError(describeError(error));
    }
    return proxy && openTunnel(proxy, await pin(bareHost(target.hostname)), portOf(target));
  }
  return (target, callback) =>
    void tunnelTo(target).then(
      (httpSocket) =>
        httpSocket && target.protocol !== "https:"
          ? callback(null, httpSocket)
          : direct({ ...target, httpSocket }, callback),
      (error: Error) => callback(error, null),
    );
}

let shared: Promise<Dispatcher> | undefined;

/** The connections to all partners. Each goes through a proxy if the environment says so. */
export function partnerDispatcher(): Promise<Dispatcher> {
  shared ??= undici().then(
    ({ Agent, buildConnector }) => new Agent({ connect: throughProxy(buildConnector({})) }),
  );
  return shared;
}

/** The same, for a library that takes one of Node's agents. */
export function proxied<Agent extends NodeAgent>(agent: Agent, protocol: "http:" | "https:"): Agent {
  agent.createConnection = ({ host, port, servername }: RequestOptions, callback) => {
    const target = { protocol, hostname: String(host), host: String(host), port: String(port) };
    void undici().then(({ buildConnector }) =>
      throughProxy(buildConnector({}))(
        { ...target, servername: servername ? String(servername) : undefined },
        (error, socket) => callback?.(error, socket as Socket),
      ),
    );
    return undefined;
  };
  return agent;
}

/** Connects as a call would, with its TLS handshake, and sends nothing. */
export async function tryConnection(address: string): Promise<void> {
  const { protocol, hostname, host, port } = new URL(address);
  const connect = throughProxy((await undici()).buildConnector({ timeout: CONNECT_MS }));
  await new Promise((resolve, reject) =>
    connect({ protocol, hostname: bareHost(hostname), host, port }, (error, socket) =>
      error ? reject(error) : resolve(socket.destroy()),
    ),
  );
}
