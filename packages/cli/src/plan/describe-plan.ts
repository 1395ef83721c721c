import { printable, table } from "@cartwire/commands/output";
import type { Planned } from "./changes.ts";

const MAX_FIELDS_SHOWN = 40;
const MAX_SHOWN_OF_LIST = 10;

function describeField({ field, from, to }: Planned["fields"][number]): string {
  if (from === undefined) return `+ ${field}: ${to}`;
  return to === undefined ? `- ${field}: ${from}` : `~ ${field}: ${from} → ${to}`;
}

/** What a list loses, gains and changes is each cut short by itself, so that none hides another change. */
function describeFields(fields: Planned["fields"]): string[] {
  if (fields.length <= MAX_FIELDS_SHOWN) return fields.map(describeField);
  const groups = new Map<string, { list: string; lines: string[] }>();
  for (const one of fields) {
    const [line, list] = [describeField(one), one.field.replace(/\[.*/s, "")];
    const group = groups.get(line[0] + list) ?? { list, lines: [] };
    group.lines.push(line);
    groups.set(line[0] + list, group);
  }
  return [...groups.values()].flatMap(({ list, lines }) => {
    const more = lines.length - MAX_SHOWN_OF_LIST;
    return [
      ...lines.slice(0, MAX_SHOWN_OF_LIST),
      ...(more > 0 ? [`  and ${more} more in ${list}, which --json lists`] : []),
    ];
  });
}

function details({ fields, consequences }: Planned): string[] {
  return [...describeFields(fields), ...consequences.map((text) => `! ${text}`)].map(
    (line) => `    ${printable(line).replaceAll("\n", " ")}`,
  );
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
