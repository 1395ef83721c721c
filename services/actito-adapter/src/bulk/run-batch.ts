import {
  DAY,
  decodeFrame,
  digestOf,
  encodeFrame,
  HOUR,
  isoTime,
  RoutedEnvelope,
  stagedOrdersStream,
} from "@cartwire/contracts";
import { type Context, keepReply, readStream, sleep, writeDeadLetter } from "@cartwire/runtime";
import { type Journal, upload, withSftp } from "@cartwire/sftp";
import pMap from "p-map";
import type { ActitoClient } from "../client.ts";
import { CURSORS, type Cursor, StagedChange } from "../records.ts";
import { Batch, type Load, zipped } from "./batch.ts";
import { rejectionsOf, startImport } from "./etl.ts";

const IMPORTS_A_DAY = 12;

/** One batch. Each import's id is in the cursor before it is followed, so whoever comes after a crash starts none twice. */
export class BatchRun {
  /** Why each staged change has failed. */
  private readonly failed = new Map<number, { detail: string; words?: string }>();

  constructor(
    private readonly context: Context,
    private readonly client: ActitoClient,
    private stored: { value: Cursor; revision: number },
    private readonly signal: AbortSignal,
  ) {}

  async run(nextDropAfter: (time: number) => number): Promise<void> {
    const { destination } = this.client;
    const { doneThrough, open } = this.stored.value;
    let removed = await this.removedSoFar();
    let batch = await Batch.read(this.context, destination, doneThrough, open?.throughSeq);
    const throughSeq = open?.throughSeq ?? Math.max(doneThrough, batch.throughSeq);
    if (!open) await this.save({ open: { throughSeq, executions: {} } });

    if (destination.mode === "sftp") await this.drop(batch, removed);
    else {
      // An import can wait hours for its turn. Meanwhile a person may be erased, or order what was in their cart.
      const current = async (name: string): Promise<Load> => {
        const now = await this.removedSoFar();
        if (now !== removed || name === "abandonedcarts")
          batch = await Batch.read(this.context, destination, doneThrough, throughSeq);
        removed = now;
        return batch.load(name);
      };
      for (const { name } of batch.loads)
        await this.import(batch.load(name), throughSeq, () => current(name));
    }
    await this.settle(batch, doneThrough, throughSeq);

    // Profiles take up to three imports, and the day's twelve are spread evenly.
    const imports = Math.max(
      1,
      batch.loads.filter(({ table, rows }) => table === "profiles" && rows.size > 0).length,
    );
    const now = this.context.clock.now();
    await this.save({
      doneThrough: throughSeq,
      open: undefined,
      notBefore:
        destination.mode === "sftp" ? nextDropAfter(now) : now + imports * ((24 * HOUR) / IMPORTS_A_DAY),
    });
    await this.context.broker.ensureStream(stagedOrdersStream(destination.id));
    if (throughSeq > 0)
      await this.context.broker.manager.streams.purge(stagedOrdersStream(destination.id).name, {
        seq: throughSeq + 1,
      });
  }

  private async removedSoFar(): Promise<number> {
    const state = (await this.context.broker.streamInfo(stagedOrdersStream(this.client.destination.id)))
      ?.state;
    return state ? state.last_seq - state.messages : 0;
  }

  private async save(change: Partial<Cursor>): Promise<void> {
    const value = { ...this.stored.value, ...change };
    const revision = await (await this.context.broker.bucket(CURSORS)).swap(
      this.client.destination.id,
      value,
      this.stored.revision,
    );
    if (revision === undefined) throw new Error("another process took over the batch");
    this.stored = { value, revision };
  }

  /** Actito's scheduled import fails if a file is missing, so empty ones go too. */
  private async drop({ loads }: Batch, removed: number): Promise<void> {
    const { sftp } = this.client.destination;
    if (!sftp) throw new Error("mode is sftp, and there is no sftp block");
    const day = isoTime(this.context.clock.now()).slice(0, 10).replaceAll("-", "");
    const confirm = async (): Promise<void> => {
      if ((await this.removedSoFar()) !== removed)
        throw new Error("a person was erased during the upload, so the files are made again");
    };
    const files = loads.map((load) => {
      const zip = zipped(
        `${load.name}_${day}.csv`,
        load,
        [...load.rows.values()].map(({ line }) => line),
      );
      return {
        name: `${load.name}_${day}.csv.zip`,
        bytes: zip.length,
        edition: String(removed),
        content: () => [zip],
        confirm,
      };
    });
    const { open } = this.stored.value;
    const journal: Journal = {
      progress: open?.upload,
      save: (upload) => this.save({ open: open && { ...open, upload } }),
    };
    await withSftp(sftp, this.signal, (session) =>
      upload(session, sftp.directory, "replace", files, journal),
    );
  }

  private async import(planned: Load, throughSeq: number, current: () => Promise<Load>): Promise<void> {
    // A row whose profile or order was rejected must not land without it.
    const rowsOf = ({ rows }: Load) =>
      [...rows].filter(([, { seqs }]) => seqs.some((seq) => !this.failed.has(seq)));
    if (rowsOf(planned).length === 0) return;
    const executions = this.stored.value.open?.executions ?? {};
    const known = executions[planned.name];
    if (!known) await this.takeFromQuota(planned.table);
    const load = known ? planned : await current();
    const rows = rowsOf(load);
    if (rows.length === 0) return;
    const started = known
      ? { id: known }
      : await startImport(
          this.client,
          load,
          rows.map(([, { line }]) => line),
          this.signal,
        );
    if (!known && "id" in started)
      await this.save({ open: { throughSeq, executions: { ...executions, [load.name]: started.id } } });

    const rejected =
      "id" in started
        ? await rejectionsOf(this.context, this.client, load, started.id, this.signal)
        : (started.refused.detail ?? started.refused.reason);
    const words = "id" in started ? undefined : started.refused.reply?.whole;
    for (const [key, { seqs }] of rows) {
      const why = typeof rejected === "string" ? rejected : rejected.get(key);
      for (const seq of why ? seqs : [])
        if (!this.failed.has(seq)) this.failed.set(seq, { detail: `${load.name}: ${why}`, words });
    }
  }

  /** Counted before the call, since one that gets no answer may have counted at Actito too. */
  private async takeFromQuota(table: string): Promise<void> {
    const { clock, settings } = this.context;
    const recent = (): number[] =>
      (this.stored.value.uploads[table] ?? []).filter((time) => time > clock.now() - DAY);
    while (recent().length >= IMPORTS_A_DAY)
      await sleep(settings.CARTWIRE_LEASE_MS / 3, this.signal).then(() => this.signal.throwIfAborted());
    await this.save({ uploads: { ...this.stored.value.uploads, [table]: [...recent(), clock.now()] } });
  }

  private async settle({ skipped }: Batch, afterSeq: number, throughSeq: number): Promise<void> {
    const { id: queue, mode } = this.client.destination;
    const staged = readStream(this.context.broker, stagedOrdersStream(this.client.destination.id).name, {
      fromSeq: afterSeq + 1,
      throughSeq,
    });
    const settleOne = async ({ seq, data }: { seq: number; data: Uint8Array }): Promise<void> => {
      const { head, body } = decodeFrame(StagedChange, data);
      const refusal = skipped.get(seq);
      if (refusal)
        return this.context.trail.record(head, {
          queue,
          outcome: "skip",
          reason: refusal.reason,
          detail: refusal.detail,
        });
      const { detail, words } = this.failed.get(seq) ?? {};
      if (!detail)
        return this.context.trail.record(head, {
          queue,
          outcome: "done",
          reason: mode === "sftp" ? "dropped" : "imported",
        });
      // The records count it as sent, so a retry has to be forced. It still yields to a newer version.
      const event = decodeFrame(RoutedEnvelope, body);
      const again = encodeFrame({ ...event.head, force: { run: String(seq), journeys: false } }, event.body);
      const id = digestOf(queue, String(seq));
      await writeDeadLetter(
        this.context,
        { ...head, queue, reason: "row-rejected", detail, attempts: 1 },
        again,
        id,
        { replySeq: words ? await keepReply(this.context, head, words, id) : undefined },
      );
    };
    await pMap(staged, settleOne, { concurrency: 64 });
  }
}
