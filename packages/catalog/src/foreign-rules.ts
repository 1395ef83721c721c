import { isDeepStrictEqual } from "node:util";
import { describeIssues } from "@cartwire/contracts";
import { InstantMessageRule } from "@cartwire/contracts/journeys";
import type { z } from "zod";
import type { Document } from "./catalog.ts";
import { INSTANT_MESSAGES } from "./sections.ts";

export const MAX_FOREIGN_RULES = 10_000;

/** A stored document that cannot be used as it is. */
export interface Flaw {
  collection: string;
  /** Its key, or else its `_id`. */
  key: string;
  cause: string;
  /** The version that was last applied is used in its place. Otherwise it is left out. */
  hasStandIn?: boolean;
}

export function describeFlaw({ collection, key, cause, hasStandIn }: Flaw): string {
  const fate = hasStandIn ? "is replaced by the version that was last applied" : "is left out";
  return `The document ${JSON.stringify(key.slice(0, 100))} in ${collection} ${fate}: ${cause}.`;
}

/** Another program's document, without its own fields. To it, an empty text or a null is a value that is not set. */
export function ruleIn(document: Document): z.ZodSafeParseResult<InstantMessageRule> {
  const given = Object.keys(InstantMessageRule.shape).flatMap((name) => {
    const value = typeof document[name] === "string" ? document[name].trim() : document[name];
    if (value === undefined || value === null || value === "") return [];
    const isFlag = name === "isCDPTarget" && typeof value === "string" && /^(true|false)$/i.test(value);
    return [[name, isFlag ? value.toLowerCase() === "true" : value]];
  });
  return InstantMessageRule.safeParse(Object.fromEntries(given));
}

/** Of two documents that disagree about one account source, neither is used: either might mail the wrong journey. */
export function foreignRules(documents: Document[]): { rules: InstantMessageRule[]; flaws: Flaw[] } {
  const collection = INSTANT_MESSAGES.name;
  const rules = new Map<string, InstantMessageRule>();
  const disputed = new Set<string>();
  const flaws: Flaw[] = [];
  for (const document of documents) {
    const { data: rule, error } = ruleIn(document);
    if (!rule) {
      const key = typeof document.accountSource === "string" && document.accountSource.trim();
      flaws.push({ collection, key: key || String(document._id), cause: describeIssues(error) });
    } else if (!isDeepStrictEqual(rules.get(rule.accountSource) ?? rule, rule))
      disputed.add(rule.accountSource);
    else rules.set(rule.accountSource, rule);
  }
  for (const key of disputed) {
    rules.delete(key);
    flaws.push({ collection, key, cause: "another document has the same accountSource, and other values" });
  }
  return { rules: [...rules.values()], flaws };
}
