import type { OutputOf } from "../api.ts";
import { count } from "./count.ts";

export function describeRetaken({
  stored,
  deadLetters,
  unproven,
  incomplete,
}: OutputOf<"rejected/retry">): string[] {
  return [
    `Took in ${count(stored, "genuine request")}.`,
    deadLetters > 0 && `Genuine, and now dead letters for their content: ${deadLetters}.`,
    unproven > 0 && `Still not proven, and kept: ${unproven}.`,
    incomplete > 0 &&
      `Not kept whole, and so not verified: ${incomplete}. \`cartwire reconcile\` fetches what is missing.`,
  ].filter((line) => typeof line === "string");
}

/** For "retry now". `failed` says that an upload has been tried, and has failed again. */
export function describeExports({ events, exports }: OutputOf<"destinations/retry">): {
  text: string;
  failed: boolean;
} {
  const files = exports.flatMap((one) => one.files).length;
  const failures = exports.filter(({ error, warning }) => error ?? warning);
  const [first] = failures;
  const said = [
    events > 0 && `Trying ${count(events, "event")} again.`,
    files > 0 && `Sent ${count(files, "file")}.`,
    first && `It has failed again for ${count(failures.length, "store")}: ${first.error ?? first.warning}`,
  ].filter(Boolean);
  return {
    text: said.join(" ") || "Whatever waits after a failure is being tried now.",
    failed: failures.length > 0,
  };
}
