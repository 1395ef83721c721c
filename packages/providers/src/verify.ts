import { createHmac, hash, timingSafeEqual } from "node:crypto";
import { SECOND } from "@cartwire/contracts";
import { header, type Received, type Sending, type Trust, type Verdict } from "./provider.ts";

export const TOLERANCE = { toleranceSeconds: 300 };

/** Takes the same time whichever matches, and how nearly. */
function anyMatch(given: (string | undefined)[], expected: string[]): Verdict {
  const isSame = (a: Buffer, b: Buffer): boolean => a.length === b.length && timingSafeEqual(a, b);
  const matches = given.flatMap((text) =>
    expected.map((one) => isSame(Buffer.from(text ?? ""), Buffer.from(one))),
  );
  return matches.includes(true) ? "verified" : "bad-signature";
}

/** For bare secrets, whose length must not show either. */
export function anyEqual(given: (string | undefined)[], expected: string[]): Verdict {
  const digest = (text = ""): string => hash("sha256", text);
  return anyMatch(given.filter(Boolean).map(digest), expected.map(digest));
}

export interface Signed {
  signatures: (string | undefined)[];
  encoding: "hex" | "base64";
  algorithm?: string;
  /** What is signed before the body. */
  prefix?: string;
}

export function hmacOf(body: Buffer, key: string | Buffer, how: Omit<Signed, "signatures">): string {
  const { encoding, algorithm = "sha256", prefix = "" } = how;
  return createHmac(algorithm, key).update(prefix).update(body).digest(encoding);
}

export function checkHmac(body: Buffer, keys: (string | Buffer)[], signed: Signed): Verdict {
  const { signatures, encoding } = signed;
  const expected = keys.map((key) => hmacOf(body, key, signed));
  return anyMatch(encoding === "hex" ? signatures.map((one) => one?.toLowerCase()) : signatures, expected);
}

/** Seconds or milliseconds, which cannot be confused between 1973 and 5138. */
export function unixMs(timestamp = ""): number {
  if (!/^\d{1,15}$/.test(timestamp)) return Number.NaN;
  return Number(timestamp) * (timestamp.length > 11 ? 1 : SECOND);
}

/** A good signature is still refused if its time is too far from ours, in the past or in the future. */
export function inTime(verdict: Verdict, timestamp: string | undefined, { now, settings }: Trust): Verdict {
  const isFresh = Math.abs(now - unixMs(timestamp)) <= (settings.toleranceSeconds ?? 0) * SECOND;
  return verdict !== "verified" || isFresh ? verdict : "stale-timestamp";
}

/** For a provider that lets the shop choose. Only the configured way counts, whatever the request says of itself. */
export function checkChosenAuth(
  request: Received,
  { secrets, settings }: Trust,
  signatureHeader: string,
): Verdict {
  const authorization = header(request, "authorization") ?? "";
  if (settings.auth === "token")
    return anyEqual([authorization, authorization.replace(/^Bearer /i, "")], secrets);
  if (settings.auth === "basic")
    return anyEqual(
      [Buffer.from(/^Basic (.+)/i.exec(authorization)?.[1] ?? "", "base64").toString()],
      secrets,
    );
  return checkHmac(request.body, secrets, {
    signatures: [header(request, signatureHeader)],
    encoding: "hex",
  });
}

export function signChosenAuth(
  { body, secret, settings }: Sending,
  signatureHeader: string,
): Record<string, string> {
  if (settings.auth === "token") return { authorization: secret };
  if (settings.auth === "basic") return { authorization: `Basic ${Buffer.from(secret).toString("base64")}` };
  return { [signatureHeader]: hmacOf(body, secret, { encoding: "hex" }) };
}
