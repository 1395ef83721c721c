import { DAY, SECOND } from "@cartwire/contracts";
import { type Context, isAdminToken } from "@cartwire/runtime";
import type { Request } from "express";
import { decodeJwt, jwtVerify, SignJWT } from "jose";
import { type Tenant, Tenants } from "../tenants/tenants.ts";

export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export function found<T>(value: T | undefined | false, what: string): T {
  if (!value) throw new ApiError(404, `${what} not found`);
  return value;
}

/** Who is asking. Every tenant that a request names is fetched through this. */
export interface Caller {
  /** Undefined for the admin. */
  own?: Tenant;
  tenant(id: unknown): Promise<Tenant>;
  requireAdmin(): void;
}

const signingKeyOf = ({ keys }: Context, tenant: Tenant): Buffer =>
  Buffer.from(keys.hash("tenant-token", tenant.key));

export function tokenFor(context: Context, tenant: Tenant): Promise<string> {
  const expiry = Math.floor((context.clock.now() + DAY) / SECOND);
  return new SignJWT()
    .setProtectedHeader({ alg: "HS256", typ: "JWT" })
    .setSubject(tenant.id)
    .setExpirationTime(expiry)
    .sign(signingKeyOf(context, tenant));
}

async function holderOf(context: Context, token: string): Promise<Tenant> {
  const refuse = (): never => {
    throw new ApiError(401, "unauthorized");
  };
  const claimed = await (async () => String(decodeJwt(token).sub))().catch(refuse);
  const tenant = (await new Tenants(context).get(claimed)) ?? refuse();
  await jwtVerify(token, signingKeyOf(context, tenant), {
    algorithms: ["HS256"],
    currentDate: new Date(context.clock.now()),
  }).catch(refuse);
  return tenant;
}

export async function callerOf(context: Context, request: Request): Promise<Caller> {
  const token = request.headers.authorization?.replace(/^Bearer +/i, "") ?? "";
  const own = isAdminToken(context.settings, token) ? undefined : await holderOf(context, token);
  return {
    own,
    async tenant(id) {
      if (own && id !== own.id) throw new ApiError(403, "this token is for another tenant");
      return own ?? found(await new Tenants(context).get(String(id)), "tenant");
    },
    requireAdmin() {
      if (own) throw new ApiError(403, "this needs the admin token");
    },
  };
}
