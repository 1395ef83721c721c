import { demand, type HttpPartner, type Json, startHttpPartner } from "./http-partner.ts";

const IDENTITY = ["bucketId", "brand", "market", "url", "customerEmail"];

export interface SandboxCds extends HttpPartner {
  /** Every version ever written, in order, beside what identifies its record. */
  versions: { record: Record<string, string>; data: Json }[];
}

export async function startCds(): Promise<SandboxCds> {
  const versions: SandboxCds["versions"] = [];
  const partner = await startHttpPartner(({ method, path, query, body }) => {
    for (const name of IDENTITY) demand(query[name], `${name} is required`);
    if (method === "GET" && path === "/data/latest") {
      const latest = versions.findLast(({ record }) =>
        IDENTITY.every((name) => record[name] === query[name]),
      );
      return latest ? { status: 200, body: latest.data } : { status: 404, body: {} };
    }
    demand(method === "POST" && path === "/data", "no such route", 404);
    demand(Array.isArray(body.agreements), "agreements must be a list");
    demand(
      body.agreements.every((one: Json) => one.consentAccepted || !one.mandatory),
      "a mandatory agreement is not accepted",
    );
    versions.push({ record: query, data: body });
    return { status: 200, body: {} };
  });
  return Object.assign(partner, { versions });
}
