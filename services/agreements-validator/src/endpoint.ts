import { randomUUID } from "node:crypto";
import { decodeJson } from "@cartwire/contracts";
import { ValidationRequest } from "@cartwire/contracts/profiles";
import { type Context, describeError, Interruption, readBody } from "@cartwire/runtime";
import type { RequestHandler } from "express";
import type { Lds } from "./lds.ts";
import { validate } from "./validate.ts";

const MAX_BODY_BYTES = 256 * 1024;

export function validationEndpoint({ config, log }: Context, lds: Lds): RequestHandler {
  return async (request, response) => {
    const body = await readBody(request, MAX_BODY_BYTES);
    if (body.end === "too-large")
      return response.status(413).json({ error: "too-large", detail: "the limit is 256 KiB" });

    let parsed: ValidationRequest;
    try {
      parsed = decodeJson(ValidationRequest, body.bytes);
    } catch (error) {
      return response.status(400).json({ error: "bad-request", detail: describeError(error) });
    }

    try {
      const result = await validate(config.current, lds, parsed, {
        sender: "HTTP",
        log: log.child({ correlationId: randomUUID() }),
        via: (_partner, call) => call(),
      });
      return response.status(result.valid ? 200 : 422).json(result);
    } catch (error) {
      if (!(error instanceof Interruption)) throw error;
      return response
        .status(503)
        .set("retry-after", "30")
        .json({ error: "lds-unavailable", detail: describeError(error) });
    }
  };
}
