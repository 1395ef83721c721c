import { openApiDocument } from "@cartwire/contracts";
import { API, BadRequest, ENDPOINTS, type Operation, perform } from "@cartwire/operations";
import { type Context, describeError, requireToken } from "@cartwire/runtime";
import express, { Router } from "express";
import type { SessionFor } from "./sessions.ts";

export function apiRoutes({ settings, log }: Context, sessionFor: SessionFor): Router {
  const routes = Router()
    .use((_request, response, next) => {
      response.set("cache-control", "no-store");
      next();
    })
    .get("/openapi.json", (_request, response) => void response.json(openApiDocument(ENDPOINTS)))
    .use(requireToken(settings, "reader"))
    .get("/role", (_request, response) => void response.json({ role: response.locals.role }));

  for (const [name, operation] of Object.entries<Operation>(API)) {
    const reads = operation.access === "read";
    const guards = reads ? [] : [requireToken(settings), express.json({ limit: "1mb", type: () => true })];
    routes[reads ? "get" : "post"](`/${name}`, ...guards, async (request, response) => {
      const session = sessionFor(`${request.socket.remoteAddress} (API)`, response.locals.role !== "admin");
      try {
        response.json(await perform(session, operation, reads ? { ...request.query } : (request.body ?? {})));
      } catch (error) {
        if (error instanceof BadRequest)
          return void response.status(400).json({ error: "bad-request", detail: error.message });
        log.warn({ operation: name, error }, "an operation failed");
        response.status(503).json({ error: "failed", detail: describeError(error) });
      }
    });
  }
  return routes;
}
