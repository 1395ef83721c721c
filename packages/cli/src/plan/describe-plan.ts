import { printable, table } from "@cartwire/commands/output";
import type { Planned } from "./changes.ts";

const MAX_FIELDS_SHOWN = 40;

function describeField({ field, from, to }: Planned["fields"][number]): string {
  if (from === undefined) return `+ ${field}: ${to}`;
  return to === undefined ? `- ${field}: ${from}` : `~ ${field}: ${from} → ${to}`;
}

function details({ fields, consequences }: Planned): string[] {
  const more = fields.length - MAX_FIELDS_SHOWN;
  return [
    ...fields.slice(0, MAX_FIELDS_SHOWN).map(describeField),
    ...(more > 0 ? [`  and ${more} more, which --json lists`] : []),
    ...consequences.map((text) => `! ${text}`),
  ].map((line) => `    ${printable(line).replaceAll("\n", " ")}`);
}

export function describePlan(changes: Planned[], verb: "WOULD" | "DID"): string {
  if (changes.length === 0) return "Nothing to change.";
  const rows = changes.map(({ action, collection, section, key, renamedFrom }) => [
    action,
    collection === "settings" ? collection : section,
    renamedFrom ? `${renamedFrom} → ${key}` : key,
  ]);
  const [header, ...lines] = table([verb, "IN", "NAME"], rows).split("\n");
  return [header, ...changes.flatMap((change, index) => [lines[index], ...details(change)])].join("\n");
}
