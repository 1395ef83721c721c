import { createHash, timingSafeEqual } from "node:crypto";
import type { Settings } from "@cartwire/contracts";
import type { RequestHandler } from "express";

export type Role = "admin" | "reader";

/** Hashed first, so that the time taken does not tell the token's length either. */
function sameToken(given: string, expected: string | undefined): boolean {
  const hash = (token: string): Buffer => createHash("sha256").update(token).digest();
  return Boolean(expected) && timingSafeEqual(hash(given), hash(expected ?? ""));
}

export function isAdminToken(settings: Settings, token: string): boolean {
  return sameToken(token, settings.CARTWIRE_ADMIN_TOKEN);
}

/** Lets the admin token through, and the read-only one if `least` allows. `own` is one that opens only this route. The role is left in `response.locals`. */
export function requireToken(settings: Settings, least: Role = "admin", own?: string): RequestHandler {
  return (request, response, next) => {
    const [, token = ""] = /^Bearer +(.+)$/i.exec(request.headers.authorization ?? "") ?? [];
    const [isAdmin, isReader] = [
      isAdminToken(settings, token),
      sameToken(token, settings.CARTWIRE_READONLY_TOKEN),
    ];
    response.locals.role = isAdmin ? "admin" : "reader";
    if (isAdmin || sameToken(token, own) || (isReader && least === "reader")) next();
    else if (isReader)
      response.status(403).json({ error: "forbidden", detail: "This needs the admin token." });
    else response.status(401).set("www-authenticate", "Bearer").json({ error: "unauthorized" });
  };
}
