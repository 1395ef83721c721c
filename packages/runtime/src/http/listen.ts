import { once } from "node:events";
import { createServer, IncomingMessage, type ServerOptions, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { SECOND } from "@cartwire/contracts";
import express, { type ErrorRequestHandler, type Express, type Router } from "express";
import type { Logger } from "../telemetry/log.ts";

export interface Listener {
  port: number;
  /** Lets requests in progress finish, for up to `graceMs`. */
  close(graceMs: number): Promise<void>;
}

export interface ListenOptions {
  host: string;
  port: number;
  /** The variable that sets the port, for the error message. */
  setting: string;
  routes: Router;
  /** Whether every route is in place. Until then, 404 would be a lie. */
  started(): boolean;
  log: Logger;
}

/**
 * Express gives every request and response a new prototype, which takes V8 off its fast paths for all later
 * use of them. Objects that are made with that prototype already leave it nothing to change.
 */
function bornForExpress(app: Express): ServerOptions {
  class Request extends IncomingMessage {}
  class Response extends ServerResponse {}
  app.request = Object.setPrototypeOf(Request.prototype, app.request);
  app.response = Object.setPrototypeOf(Response.prototype, app.response);
  return { IncomingMessage: Request, ServerResponse: Response as typeof ServerResponse };
}

export async function listen({
  host,
  port,
  setting,
  routes,
  started,
  log,
}: ListenOptions): Promise<Listener> {
  const onError: ErrorRequestHandler = (error, _request, response, _next) => {
    const status = error.status >= 400 && error.status < 500 ? error.status : 500;
    if (status === 500) log.error({ error }, "a request failed");
    if (!response.headersSent)
      response.status(status).json({ error: status === 500 ? "internal-error" : "bad-request" });
  };
  const app = express()
    .disable("x-powered-by")
    .disable("etag")
    .use(routes)
    .use((_request, response) => {
      response.status(started() ? 404 : 503).json({ error: started() ? "not-found" : "starting" });
    })
    .use(onError);

  // Idle connections outlive a load balancer's usual 60 s, so that it is the one to close them.
  const timeouts = {
    keepAliveTimeout: 65 * SECOND,
    headersTimeout: 10 * SECOND,
    requestTimeout: 15 * SECOND,
  };
  const server = createServer(
    { ...timeouts, ...bornForExpress(app), connectionsCheckingInterval: 5 * SECOND },
    app,
  );
  await once(server.listen(port, host), "listening").catch((error: NodeJS.ErrnoException) => {
    throw new Error(`Cannot listen on ${host}:${port} (${error.code}). Set ${setting} to a free port.`);
  });

  return {
    port: (server.address() as AddressInfo).port,
    async close(graceMs: number): Promise<void> {
      const sweep = setInterval(() => server.closeIdleConnections(), 20);
      const force = setTimeout(() => server.closeAllConnections(), graceMs);
      // A busy sender would otherwise keep its connection, and this process, alive.
      server.prependListener("request", (_request, response) => response.setHeader("connection", "close"));
      await new Promise((resolve) => server.close(resolve));
      clearInterval(sweep);
      clearTimeout(force);
    },
  };
}
