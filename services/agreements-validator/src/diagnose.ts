import { type Context, examine, type Finding } from "@cartwire/runtime";
import { hasLds, Lds } from "./lds.ts";

export function diagnoseLds({ config, clock }: Context): Promise<Finding>[] {
  const { agreements: rules, stores } = config.current;
  const agreements = stores.flatMap((store) => store.agreements);
  if (!hasLds(rules) || agreements.length === 0) return [];
  const check = examine(
    "agreements",
    "Check ldsUrl, and each agreement's revisionId and businessId.",
    async () => {
      const owners = await new Lds(clock).owners(
        rules,
        agreements.map(({ revisionId }) => revisionId),
        (_, call) => call(),
      );
      const wrong = new Set(
        agreements
          .filter((one) => owners.get(one.revisionId) !== one.businessId)
          .map((one) => one.businessId),
      );
      if (wrong.size > 0) throw new Error(`LDS does not confirm the revision of ${[...wrong].join(", ")}`);
      return "LDS confirms every revision";
    },
  );
  return [check];
}
