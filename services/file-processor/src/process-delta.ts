import { SECOND } from "@cartwire/contracts";
import { type Delta, PROCESSED_DELTAS, type ProcessedDelta, splitColumn } from "@cartwire/contracts/deltas";
import {
  type Context,
  describeError,
  done,
  fail,
  type Outcome,
  raiseAlert,
  raiseAlertOnce,
  retry,
  skip,
  wait,
  withLease,
} from "@cartwire/runtime";
import { doubtAbout, encodingNote } from "@cartwire/tables";
import { ALERTS } from "./alerts.ts";
import { dayOf, formatDay } from "./days.ts";
import { outboundMessage } from "./plan.ts";
import { placeOf, Sequences } from "./sequence.ts";
import { forgetProgress, type Run, splitFiles } from "./split-files.ts";

const MAX_GUESSES_NAMED = 3;

const REFUSALS = {
  skipped: "an operator has skipped this delta, and later ones may have run",
  "before-first": "it is older than the region's first delta",
  "off-schedule": "it does not fall on the region's interval",
};

/** One region's deltas run one at a time, in the order of their dates, whichever replica they reach. */
export async function processDelta(
  context: Context,
  worker: URL,
  delta: Delta,
  correlationId: string,
): Promise<Outcome> {
  await context.config.refresh();
  const { files } = context.config.current;
  const region = files?.regions.find(({ id }) => id === delta.region);
  if (!files || !region) return fail("unknown-region", `files.regions has no region "${delta.region}"`);
  const day = dayOf(delta.deltaDate, files.dateFormat);
  if (day === undefined) return fail("bad-date", `deltaDate is not a date as ${files.dateFormat}`);

  const name = `${region.id} ${delta.deltaDate}`;
  const alert = { scope: name, correlationId };
  const sequences = new Sequences(context, files);
  const soon = Math.min(5 * SECOND, context.settings.CARTWIRE_RETRY_MS);

  async function inOrder(run: Run): Promise<Outcome> {
    // The first delta is fixed as such before it runs, so that a later one cannot pass it if it fails.
    const sequence =
      (await sequences.read(run.region)) ?? (await sequences.update(run.region, run.day, () => ({})));
    const place = placeOf(run.day, sequence, run.files.intervalDays);
    if (place === "finished") return skip("already-processed");
    if (place !== "due" && place !== "early") return fail(place, REFUSALS[place]);
    if (place === "early") {
      const expected = formatDay(sequence.next, run.files.dateFormat);
      const detail = `${name} waits for ${expected}. If that will never come: cartwire files skip --region ${run.region.id} --date ${expected}`;
      await raiseAlertOnce(context, name, { ...alert, title: ALERTS.deltaEarly.title, detail });
      return wait("early", detail, soon);
    }

    const { results, failures } = await splitFiles(context, worker, run);
    if (run.signal.aborted) return wait("interrupted", undefined, soon);
    for (const { detail } of failures)
      await raiseAlert(context, { ...alert, title: ALERTS.deltaFailed.title, detail: `${name}: ${detail}` });
    const [failure] = failures.toSorted((a, b) => Number(b.isOutage) - Number(a.isOutage));
    if (failure)
      return (failure.isOutage ? wait : retry)(failure.isOutage ? "file-store" : "bad-file", failure.detail);

    const message = outboundMessage(delta, results);
    await announceOnce(context, message, `${run.region.id}.${formatDay(run.day, "yyyy-MM-dd")}`);
    const rows = results.reduce((sum, result) => sum + result.rows, 0);
    const values = message.fileSets.map(({ brandOrgCode }) => brandOrgCode);
    const guesses = results.flatMap(
      ({ path, encoding = "" }) => encodingNote(path, encoding, run.files.encoding) ?? [],
    );
    const detail = [
      `${name}: ${results.length} files with ${rows} rows were split into ${values.length} sets.`,
      ...guesses.slice(0, MAX_GUESSES_NAMED),
      guesses.length > MAX_GUESSES_NAMED && `So were ${guesses.length - MAX_GUESSES_NAMED} more.`,
      doubtAbout(
        values,
        run.region.entities.flatMap((entity) => splitColumn(entity) ?? []),
      ),
    ]
      .filter(Boolean)
      .join(" ");
    if (run.files.mailOnSuccess)
      await raiseAlertOnce(context, name, {
        ...alert,
        title: ALERTS.deltaDone.title,
        detail,
        isGoodNews: true,
      });
    await sequences.update(run.region, run.day, ({ next }) => ({
      next: Math.max(next, run.day + run.files.intervalDays),
    }));
    await forgetProgress(context, run);
    return done("processed", detail);
  }

  try {
    const turn = await withLease(context, `delta.${region.id}`, (lost) =>
      inOrder({
        files,
        region,
        day,
        paths: [...new Set(delta.filePaths)],
        signal: AbortSignal.any([lost, context.scope.signal]),
      }),
    );
    return turn?.value ?? wait("not-its-turn", "another delta of the region is running", soon);
  } catch (error) {
    // What is left to go wrong is the catalog or JetStream, which is not the delta's fault.
    await raiseAlert(context, {
      ...alert,
      title: ALERTS.deltaFailed.title,
      detail: `${name}: ${describeError(error)}`,
    });
    return wait("unexpected-error", describeError(error));
  }
}

/** Each delta has a subject of its own, so the stream itself tells whether a run that then crashed got this far. */
async function announceOnce({ broker }: Context, message: ProcessedDelta, subject: string): Promise<void> {
  await broker.ensureStream(PROCESSED_DELTAS);
  const earlier = await broker.manager.streams.getMessage(PROCESSED_DELTAS.name, {
    last_by_subj: `${PROCESSED_DELTAS.prefix}.${subject}`,
  });
  if (!earlier) await broker.publish(PROCESSED_DELTAS, subject, JSON.stringify(message), { id: subject });
}
