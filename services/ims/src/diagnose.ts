import { destinationsOfType, nameOf } from "@cartwire/contracts";
import { type Context, examine, type Finding } from "@cartwire/runtime";
import { storesWithoutEntry } from "./check-config.ts";

/** It has no partner of its own. What it can lack is a journey for a store that is routed to it. */
export function diagnose({ config }: Context): Promise<Finding>[] {
  const { current, names } = config;
  const [missing, ...others] = storesWithoutEntry(current);
  return destinationsOfType(current, "ims").map((destination) =>
    examine(`${nameOf(destination)}: journeys`, "", async () =>
      missing
        ? {
            status: "warning",
            detail: missing.cause + (others.length > 0 ? `, and ${others.length} more` : ""),
            remedy: missing.remedy,
          }
        : `each store that is routed there has its journey, which ${names.nameOf("destination", destination.sfmc)} starts`,
    ),
  );
}
