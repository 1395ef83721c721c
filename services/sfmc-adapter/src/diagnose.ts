import { type Config, destinationsOfType, nameOf } from "@cartwire/contracts";
import type { Sfmc } from "@cartwire/contracts/journeys";
import { type Context, examine, type Finding } from "@cartwire/runtime";
import { SfmcClient } from "./client.ts";

/** Whether an event needs both is unverified, so lacking one of them is only a warning. */
const EVENT_SCOPES = ["journeys_read", "list_and_subscribers_read"];
const ROWS_SCOPE = "data_extensions_write";

function writesRows(config: Config, { id }: Sfmc): boolean {
  return (
    destinationsOfType(config, "ims").some(({ sfmc }) => sfmc === id) &&
    config.instantMessages.some(({ dataExtensionKey }) => dataExtensionKey)
  );
}

function judgeScopes(scopes: string[], needsRows: boolean): string | Omit<Finding, "subject"> {
  const needed = needsRows ? [...EVENT_SCOPES, ROWS_SCOPE] : EVENT_SCOPES;
  const missing = needed.filter((scope) => !scopes.includes(scope));
  if (missing.length === 0) return `Marketing Cloud gives a token with ${needed.join(", ")}`;
  const mayFire = scopes.some((scope) => /^(journeys|list_and_subscribers)_/.test(scope));
  return {
    status: mayFire && !missing.includes(ROWS_SCOPE) ? "warning" : "failed",
    detail: `the token lacks ${missing.join(", ")}`,
    remedy: "Add that to the API integration's scopes, under Installed Packages in Marketing Cloud's Setup.",
  };
}

export function diagnose(context: Context): Promise<Finding>[] {
  const { current } = context.config;
  return destinationsOfType(current, "sfmc").map((destination) =>
    examine(
      `${nameOf(destination)}: login`,
      "Check authUrl, clientId, clientSecret and accountId.",
      async () => {
        const { scopes } = await new SfmcClient(context, destination).logIn();
        return scopes
          ? judgeScopes(scopes, writesRows(current, destination))
          : "Marketing Cloud gives a token, and does not name its scopes";
      },
    ),
  );
}
