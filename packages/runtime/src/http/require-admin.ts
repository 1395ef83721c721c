import { createHash, timingSafeEqual } from "node:crypto";
import type { Settings } from "@cartwire/contracts";
import type { RequestHandler } from "express";

/** Hashed first, so that the time taken does not tell the token's length either. */
function sameToken(given: string, expected: string | undefined): boolean {
  const hash = (token: string): Buffer => createHash("sha256").update(token).digest();
  return Boolean(expected) && timingSafeEqual(hash(given), hash(expected ?? ""));
}

export function requireAdmin(settings: Settings): RequestHandler {
  return (request, response, next) => {
    const [, token = ""] = /^Bearer +(.+)$/i.exec(request.headers.authorization ?? "") ?? [];
    if (sameToken(token, settings.CARTWIRE_ADMIN_TOKEN)) return next();
    response.status(401).set("www-authenticate", "Bearer").json({ error: "unauthorized" });
  };
}
