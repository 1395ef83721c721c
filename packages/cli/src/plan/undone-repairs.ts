import { AUDIT, AuditEntry, decodeJson, expressionsOf } from "@cartwire/contracts";
import type { Broker } from "@cartwire/runtime";
import type { Transition } from "./changes.ts";

const MAX_ENTRIES = 200;

/** What operators have done since a file was last applied, newest first. */
async function* sinceLastApply(broker: Broker): AsyncGenerator<AuditEntry> {
  const { first_seq = 1, last_seq = 0 } = (await broker.streamInfo(AUDIT))?.state ?? {};
  for (let seq = last_seq; seq >= Math.max(1, first_seq, last_seq - MAX_ENTRIES + 1); seq--) {
    const message = await broker.manager.streams.getMessage(AUDIT.name, { seq });
    const entry = message && decodeJson(AuditEntry, message.data);
    if (entry?.action === "config apply") return;
    if (entry) yield entry;
  }
}

/** The repairs that were made in the console, and that the file lacks. */
export async function undoneRepairs(broker: Broker, { before, after }: Transition): Promise<string[]> {
  if (!before) return [];
  const undone = new Set<string>();
  for await (const { action, detail } of sinceLastApply(broker)) {
    const { store, destination, place } = detail;
    if (action === "stores secret") {
      const [was, now] = [before, after].map(({ stores }) => stores.find(({ id }) => id === store));
      if (now && was?.webhookSecrets.some((secret) => !now.webhookSecrets.includes(secret)))
        undone.add(
          `A webhook secret was added to ${store} in the console, and this file lacks one that it has.`,
        );
    }
    if (action === "mapping change") {
      const [was, now] = [before, after].map(
        (config) => expressionsOf(config, String(destination)).find((one) => one.place === place)?.source,
      );
      if (was !== now)
        undone.add(`${place} of ${destination} was changed in the console, and this file replaces it.`);
    }
  }
  return [...undone];
}
