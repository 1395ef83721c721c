import { ask } from "@cartwire/commands/ask";
import { count, report } from "@cartwire/commands/output";
import { type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import { describeRetaken, inPages } from "@cartwire/operations/words";

type Options = RemoteOptions & { store?: string };

export async function retry(options: Options): Promise<void> {
  const counts = await withRemote(options, (remote) =>
    inPages((cursor) => ask(remote, "rejected/retry", { store: options.store, cursor })),
  );
  report(options, counts, () => describeRetaken(counts).join("\n"));
}

export async function discard(options: Options): Promise<void> {
  const counts = await withRemote(options, (remote) =>
    inPages((cursor) => ask(remote, "rejected/discard", { store: options.store, cursor })),
  );
  report(options, counts, () => `Discarded ${count(counts.discarded, "rejected request")}.`);
}
