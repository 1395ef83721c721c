import { createHmac, timingSafeEqual } from "node:crypto";
import { HOUR, nameOf, normalizeDomain, SECOND } from "@cartwire/contracts";
import { type Context, call, type Grant, Interruption, joinUrl, unavailable } from "@cartwire/runtime";
import { loadGrant, saveGrant, TokenReply } from "./install.ts";
import type { PolledStore } from "./polled-store.ts";

const MAX_CALLBACK_SKEW_MS = 90 * SECOND;

export function adminUrl({ admin, domain }: PolledStore): string {
  return admin.url ?? `https://${domain}`;
}

async function requestToken(store: PolledStore, fields: Record<string, string>): Promise<TokenReply> {
  const { clientId, clientSecret, timeoutSeconds } = store.admin;
  const url = joinUrl(adminUrl(store), "/admin/oauth/access_token");
  const form = { client_id: clientId, client_secret: clientSecret, ...fields };
  const reply = await call({ method: "POST", url, form, timeoutSeconds });
  // Shopify gives one answer for a refresh token that has expired, been replaced or been revoked.
  if (fields.refresh_token && /active refresh_token|invalid_grant/.test(reply.text) && reply.status < 500) {
    const detail = `the refresh token has expired or been revoked; run \`cartwire shopify connect --store ${nameOf(store)}\`.`;
    throw new Interruption(reply.explain(unavailable("login-failed", detail))).asGeneral();
  }
  return reply.readOrWait("login-failed", TokenReply);
}

/**
 * By the grant of `shopify connect` if there is one, and by client credentials otherwise. A refresh token
 * works until its successor is used, so a crash before the new pair is saved loses nothing.
 */
export async function logIn(context: Context, store: PolledStore): Promise<Grant<string>> {
  const installed = await loadGrant(context, store);
  let granted = installed ?? (await requestToken(store, { grant_type: "client_credentials" }));
  if (installed?.refresh_token) {
    granted = await requestToken(store, {
      grant_type: "refresh_token",
      refresh_token: installed.refresh_token,
    });
    await saveGrant(
      context,
      store,
      { ...granted, refresh_token: granted.refresh_token ?? installed.refresh_token },
      installed,
    );
  }
  return { token: granted.access_token, lifeSeconds: granted.expires_in ?? HOUR / SECOND };
}

export function authorizeUrl(
  store: PolledStore,
  request: { scope: string; redirect_uri: string; state: string },
): string {
  const query = new URLSearchParams({ client_id: store.admin.clientId ?? "", ...request });
  return joinUrl(adminUrl(store), `/admin/oauth/authorize?${query}`);
}

function same(given: string | null, expected: string): boolean {
  const [a, b] = [Buffer.from(given ?? ""), Buffer.from(expected)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/** Why a redirect is not Shopify's answer to our own request; undefined if it is. */
export function checkCallback(
  store: PolledStore,
  query: URLSearchParams,
  state: string,
  now: number,
): string | undefined {
  const signed = new URLSearchParams([...query].filter(([name]) => name !== "hmac" && name !== "signature"));
  signed.sort();
  // Shopify's documentation signs the values as they are, and its own library signs them URL-encoded.
  const messages = [
    [...signed].map((pair) => pair.join("=")).join("&"),
    signed.toString().replaceAll("+", "%20"),
  ];
  const digests = messages.map((message) =>
    createHmac("sha256", store.admin.clientSecret ?? "")
      .update(message)
      .digest("hex"),
  );

  if (!same(query.get("state"), state)) return "its state is not the one that was sent";
  if (!digests.some((digest) => same(query.get("hmac"), digest)))
    return "its HMAC does not match the client secret";
  if (normalizeDomain(query.get("shop") ?? "") !== store.domain) return `it is not for ${store.domain}`;
  if (!(Math.abs(now - Number(query.get("timestamp")) * SECOND) <= MAX_CALLBACK_SKEW_MS))
    return "its timestamp is not the present";
  return query.get("code") ? undefined : "it has no code";
}

export function exchangeCode(store: PolledStore, code: string): Promise<TokenReply> {
  return requestToken(store, { code, expiring: "1" });
}
