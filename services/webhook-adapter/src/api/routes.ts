import { type Context, describeError } from "@cartwire/runtime";
import express, { type ErrorRequestHandler, Router } from "express";
import { isSafeNumber, LosslessNumber, parse, stringify } from "lossless-json";
import { ApiError, callerOf } from "./access.ts";
import { destinationRoutes } from "./destinations.ts";
import { eventRoutes } from "./events.ts";
import { WithStatus } from "./route.ts";
import { tenantRoutes } from "./tenants.ts";

/** Published data goes on with every digit that it came with. */
function readJson(text: unknown): unknown {
  const keep = (digits: string): unknown =>
    isSafeNumber(digits) && String(Number(digits)) === digits ? Number(digits) : new LosslessNumber(digits);
  try {
    return typeof text === "string" && text !== "" ? parse(text, null, keep) : {};
  } catch {
    throw new ApiError(400, "the body is not valid JSON");
  }
}

/** Outpost's API, as far as it concerns webhooks. */
export function tenantApi(context: Context): Router {
  const router = Router()
    .get(
      "/healthz",
      (_request, response) => void response.json({ status: "healthy", timestamp: new Date(), workers: {} }),
    )
    .use(async (request, response, next) => {
      response.set("cache-control", "no-store").locals.caller = await callerOf(context, request);
      next();
    })
    .use(express.text({ limit: "1mb", type: () => true }));

  for (const [route, handle] of Object.entries({ ...tenantRoutes, ...destinationRoutes, ...eventRoutes })) {
    const [method = "", path = ""] = route.split(" ");
    router[method.toLowerCase() as "get"](path, async (request, response) => {
      const { params, url, protocol, host } = request;
      const query = new URLSearchParams(url.split("?")[1]);
      const result = await handle({
        context,
        caller: response.locals.caller,
        params,
        query,
        body: readJson(request.body),
        origin: `${protocol}://${host}`,
      });
      const { status, body } = result instanceof WithStatus ? result : { status: 200, body: result };
      response.status(status).type("json").send(stringify(body));
    });
  }

  const onError: ErrorRequestHandler = (error, _request, response, _next) => {
    const isTheirs = error.status >= 400 && error.status < 500;
    if (!isTheirs) context.log.warn({ detail: describeError(error) }, "a tenant request failed");
    response
      .status(isTheirs ? error.status : 503)
      .json({ message: isTheirs ? error.message : "try again later" });
  };
  return router
    .use((_request, response) => void response.status(404).json({ message: "no such route" }))
    .use(onError);
}
