import type { Socket } from "node:net";
import { checkServerIdentity, type PeerCertificate } from "node:tls";
import { replyPrefix, SECOND } from "@cartwire/contracts";
import { type ConnectionOptions, connect, errors, type NatsConnection } from "@nats-io/transport-node";
import { sleep } from "../scope.ts";
import type { Logger } from "../telemetry/log.ts";
import { insistOnAnswers } from "./insist.ts";

/**
 * The client names no host for a server that is given by its IP address, and Node then expects "localhost".
 * Node calls this on the options of the one connection, which tell the servers of a list apart.
 */
function checkServer(
  this: { servername?: string; socket: Socket },
  _host: string,
  certificate: PeerCertificate,
): Error | undefined {
  return checkServerIdentity(this.servername || (this.socket.remoteAddress ?? ""), certificate);
}

/** The client passes on to Node more options than its type lists. */
const TLS = { checkServerIdentity: checkServer } as ConnectionOptions["tls"];

/** The client ignores a credential in a URL, so it is taken out here. */
function parseUrls(urls: string): ConnectionOptions {
  const servers = urls.split(",").map((url) => {
    const whole = url.includes("://") ? url.trim() : `nats://${url.trim()}`;
    if (!URL.canParse(whole))
      throw new Error("NATS_URL must be like nats://host:4222, comma-separated if several");
    return new URL(whole);
  });
  const user = decodeURIComponent(servers[0]?.username ?? "");
  const pass = decodeURIComponent(servers[0]?.password ?? "");
  return {
    servers: servers.map((url) => url.host),
    ...(servers[0]?.protocol === "tls:" && { tls: TLS }),
    ...(pass ? { user, pass, inboxPrefix: replyPrefix(user) } : user && { token: user }),
  };
}

/**
 * The client flushes a silent connection before it leaves it, which never ends once the socket is full, as a busy
 * gateway's soon is. It offers no other way to that socket.
 */
async function dropWhenStale(connection: NatsConnection): Promise<void> {
  const { protocol } = connection as unknown as { protocol: { transport: { socket?: Socket } } };
  for await (const { type } of connection.status())
    if (type === "staleConnection") protocol.transport.socket?.destroy();
}

/** Fails if nobody answers now; once connected, it reconnects for ever. */
export async function connectToNats(urls: string, name: string): Promise<NatsConnection> {
  const connection = await connect({
    ...parseUrls(urls),
    name,
    timeout: 3 * SECOND,
    maxReconnectAttempts: -1,
    reconnectTimeWait: SECOND / 2,
    ignoreAuthErrorAbort: true,
    // A connection that has gone silent is given up after about ten seconds.
    pingInterval: 3 * SECOND,
    maxPingOut: 2,
    noAsyncTraces: true,
  });
  void dropWhenStale(connection);
  insistOnAnswers(connection);
  return connection;
}

/** Waits for NATS to come up. Only a refused credential, which waiting cannot mend, is an error. */
export async function waitForNats(
  urls: string,
  name: string,
  log: Logger,
  signal: AbortSignal,
): Promise<NatsConnection> {
  parseUrls(urls);
  for (let tries = 0; ; tries++) {
    signal.throwIfAborted();
    try {
      return await connectToNats(urls, name);
    } catch (error) {
      if (error instanceof errors.AuthorizationError)
        throw new Error("NATS refused the credential in NATS_URL");
      if (tries % 20 === 0) log.warn({ error }, "waiting for NATS");
      await sleep(SECOND / 2, signal);
    }
  }
}
