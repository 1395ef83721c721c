import { count, report, withProgress } from "@cartwire/commands/output";
import { type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import { decodeFrame, REJECTED, Rejection } from "@cartwire/contracts";
import { audit } from "@cartwire/operations";
import { type Context, type Retaken, readStream, withContext } from "@cartwire/runtime";
import { loadServices } from "../services.ts";

type Counts = Record<Retaken, number>;

/** A request is removed only once it is in the inbox, so after an interruption the rest is still there. */
async function retakeAll(
  context: Context,
  store: string | undefined,
  show: (text: string) => void,
): Promise<Counts> {
  const counts: Counts = { stored: 0, deadLetters: 0, unproven: 0, incomplete: 0 };
  const gateways = (await loadServices()).filter(({ retake }) => retake);
  for await (const { seq, data } of readStream(context.broker, REJECTED.name, { batch: 8 })) {
    const rejected = decodeFrame(Rejection, data);
    let result: Retaken | undefined;
    for (const gateway of gateways) result ??= await gateway.retake?.(context, rejected, store);
    if (result === "stored" || result === "deadLetters") await context.broker.erase(REJECTED.name, seq);
    if (result) counts[result] += 1;
    show(`${count(counts.stored, "request")} taken in`);
  }
  return counts;
}

function describe({ stored, deadLetters, unproven, incomplete }: Counts): string {
  return [
    `Took in ${count(stored, "genuine request")}.`,
    deadLetters > 0 && `Genuine, and now dead letters for their content: ${deadLetters}.`,
    unproven > 0 && `Still not proven, and kept: ${unproven}.`,
    incomplete > 0 &&
      `Not kept whole, and so not verified: ${incomplete}. \`cartwire reconcile\` fetches what is missing.`,
  ]
    .filter(Boolean)
    .join("\n");
}

export function retryRejected(options: RemoteOptions & { store?: string }): Promise<void> {
  return withRemote(options, async (remote) => {
    const counts = await withContext(
      remote.broker,
      await remote.catalogs(),
      remote.settings,
      async (context) => {
        const store = options.store && context.config.storesNamed(options.store)[0]?.id;
        await audit(remote, "dead-letters retry --rejected", { store });
        return withProgress((show) => retakeAll(context, store, show));
      },
    );
    report(options, counts, () => describe(counts));
  });
}
