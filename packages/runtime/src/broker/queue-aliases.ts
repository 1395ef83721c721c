import { isDeepStrictEqual } from "node:util";
import { type Names, type Naming, queueStream } from "@cartwire/contracts";
import type { Broker } from "./broker.ts";

async function setAliases(broker: Broker, key: string, aliases: string[]): Promise<void> {
  const stream = queueStream(key);
  if (aliases.length > 0) await broker.ensureStream(stream);
  const subjects = [key, ...aliases].map((name) => `${queueStream(name).prefix}.>`);
  const info = await broker.streamInfo(stream);
  if (!info || isDeepStrictEqual(info.config.subjects, subjects)) return;
  const subject_transform = { src: `${queueStream("*").prefix}.>`, dest: `${stream.prefix}.>` };
  await broker.manager.streams.update(stream.name, { subjects, subject_transform });
}

/**
 * A renamed destination's queue also takes what outside publishers send under its later ids. An id that still has a
 * stream of its own is left out until that has gone.
 */
export async function aliasQueues(broker: Broker, names: Names): Promise<void> {
  const wanted = new Map<Naming, string[]>();
  for (const one of names.namings.filter(({ kind }) => kind === "destination")) {
    const aliases: string[] = [];
    for (const name of [...one.former, one.name])
      if (name !== one.key && !(await broker.streamInfo(queueStream(name)))) aliases.push(name);
    wanted.set(one, aliases);
  }
  for (const [{ key }, aliases] of wanted) await setAliases(broker, key, aliases);
}
