import { Router } from "express";
import type { Health } from "../health.ts";
import type { Metrics } from "../telemetry/metrics.ts";

/** Probes and metrics. They show no customer's data, so they need no token. */
export function adminRoutes(health: Health, metrics: Metrics): Router {
  return Router()
    .get("/healthz", (_request, response) => {
      response.json({ alive: true });
    })
    .get("/readyz", (_request, response) => {
      const problems = health.problems();
      response.status(problems.length === 0 ? 200 : 503).json({ ready: problems.length === 0, problems });
    })
    .get("/metrics", async (_request, response) => {
      response.type(metrics.registry.contentType).send(await metrics.text());
    });
}
