import { FORMAT, FORMAT_VERSION } from "@cartwire/contracts";
import type { Broker } from "./broker.ts";
import { unlessMissing } from "./provision.ts";

const KEY = "version";

export class NewerFormatError extends Error {
  constructor(found: number) {
    super(
      `The data is in format ${found}, and this release knows only format ${FORMAT_VERSION}. Run a newer Cartwire.`,
    );
  }
}

/** Only reads, so that it can come before anything else touches the data. */
export async function checkFormat({ manager }: Broker): Promise<void> {
  const stored = await unlessMissing(
    manager.streams.getMessage(`KV_${FORMAT.name}`, { last_by_subj: `$KV.${FORMAT.name}.${KEY}` }),
  );
  const found = Number(stored?.string() ?? 0);
  if (found > FORMAT_VERSION) throw new NewerFormatError(found);
}

export async function recordFormat(broker: Broker): Promise<void> {
  await checkFormat(broker);
  await (await broker.bucket(FORMAT)).update(KEY, (known = 0) => Math.max(known, FORMAT_VERSION));
}
