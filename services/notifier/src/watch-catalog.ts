import { describeFlaw } from "@cartwire/catalog";
import { type Context, type Finding, raiseAlertOnce } from "@cartwire/runtime";
import { ALERTS } from "./alerts.ts";

const MAX_NAMED = 20;

/** One alert for all of them, again when they change, and otherwise every other day. */
export async function watchCatalog(context: Context): Promise<void> {
  const { flaws } = context.config;
  if (flaws.length === 0) return;
  const more = flaws.length > MAX_NAMED ? ` \`cartwire doctor\` lists all ${flaws.length}.` : "";
  const detail = flaws.slice(0, MAX_NAMED).map(describeFlaw).join(" ") + more;
  await raiseAlertOnce(context, detail, { title: ALERTS.brokenDocument.title, detail });
}

export function diagnoseCatalog({ config }: Context): Promise<Finding>[] {
  return config.flaws.map(
    async (flaw): Promise<Finding> => ({
      subject: "catalog",
      status: "warning",
      detail: describeFlaw(flaw),
      remedy: "Mend or delete it in MongoDB.",
    }),
  );
}
