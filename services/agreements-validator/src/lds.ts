import { type AgreementRules, SECOND } from "@cartwire/contracts";
import { type Clock, call, type Delivery, Interruption, joinUrl, unavailable } from "@cartwire/runtime";
import { z } from "zod";

const MAX_CACHED = 10_000;

type WithLds = AgreementRules & { ldsUrl: string };

export function hasLds(rules: AgreementRules | undefined): rules is WithLds {
  return rules?.ldsUrl !== undefined;
}

const part = z.string();
const Document = z.object({
  useType: part,
  contentType: part,
  country: part,
  language: part,
  brand: part,
  customName: part,
});
const LdsReply = z.object({ result: z.record(z.string(), Document.nullable()) });

function businessIdOf({
  useType,
  contentType,
  country,
  language,
  brand,
  customName,
}: z.infer<typeof Document>): string {
  return [useType, contentType, country, language, brand, customName].join("-");
}

/** Asks the legal document service what revisions belong to. Unknown ones are not cached: they may be published soon. */
export class Lds {
  private readonly cache = new Map<string, { businessId: string; until: number }>();

  constructor(private readonly clock: Clock) {}

  /** Each revision's business id, or null. Interrupts unless LDS has given a verdict on every one. */
  async owners(
    rules: WithLds,
    revisions: string[],
    via: Delivery["via"],
  ): Promise<Map<string, string | null>> {
    const key = (revision: string): string => `${rules.ldsUrl} ${revision}`;
    const owners = new Map<string, string | null>();
    for (const revision of revisions) {
      const cached = this.cache.get(key(revision));
      if (cached && cached.until > this.clock.now()) owners.set(revision, cached.businessId);
    }

    const unknown = [...new Set(revisions)].filter((revision) => !owners.has(revision));
    if (unknown.length === 0) return owners;
    if (this.cache.size > MAX_CACHED) this.cache.clear();
    for (const [revision, businessId] of await via("LDS", () => ask(rules, unknown).catch(neverTheProfile))) {
      owners.set(revision, businessId);
      if (businessId)
        this.cache.set(key(revision), { businessId, until: this.clock.now() + rules.cacheSeconds * SECOND });
    }
    return owners;
  }
}

async function ask(
  { ldsUrl, timeoutSeconds }: WithLds,
  revisionIdList: string[],
): Promise<[string, string | null][]> {
  const url = joinUrl(ldsUrl, "/r/validate/revisions/");
  const reply = await call({ method: "POST", url, json: { revisionIdList }, timeoutSeconds });
  const documents = new Map(Object.entries(reply.readOrWait("lds-down", LdsReply).result));
  return revisionIdList.map((revision) => {
    const document = documents.get(revision);
    if (document === undefined)
      throw new Interruption(unavailable("lds-down", `LDS left out the revision ${revision}`));
    return [revision, document && businessIdOf(document)];
  });
}

/** However long LDS is away, no profile runs out of attempts over it. */
function neverTheProfile(error: unknown): never {
  throw error instanceof Interruption ? error.asGeneral() : error;
}
