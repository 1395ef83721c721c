import { demand, type HttpPartner, startHttpPartner } from "./http-partner.ts";

/** The legal document service. `revisions` maps each revision that it knows to its business id. */
export function startLds(revisions: Record<string, string>): Promise<HttpPartner> {
  function describe(revision: string): object | null {
    const [useType, contentType, country, language, brand, ...name] = revisions[revision]?.split("-") ?? [];
    return useType ? { useType, contentType, country, language, brand, customName: name.join("-") } : null;
  }
  return startHttpPartner(({ method, path, body }) => {
    demand(method === "POST" && path === "/r/validate/revisions/", "no such route", 404);
    demand(
      Array.isArray(body.revisionIdList) && body.revisionIdList.length > 0,
      "revisionIdList is required",
    );
    const result = Object.fromEntries(
      body.revisionIdList.map((revision: string) => [revision, describe(revision)]),
    );
    return { status: 200, body: { result, errors: [] } };
  });
}
