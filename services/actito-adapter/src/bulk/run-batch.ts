import {
  DAY,
  decodeFrame,
  digestOf,
  encodeFrame,
  HOUR,
  isoTime,
  nameOf,
  RoutedEnvelope,
  stagedOrdersStream,
} from "@cartwire/contracts";
import { type Context, keepText, raiseAlert, sleep, writeDeadLetter } from "@cartwire/runtime";
import { type Journal, upload, withSftp } from "@cartwire/sftp";
import pMap from "p-map";
import { ALERTS } from "../alerts.ts";
import type { ActitoClient } from "../client.ts";
import { CURSORS, type Cursor, StagedChange } from "../records.ts";
import { Batch } from "./batch.ts";
import { type ImportForm, importForm, rejectionsOf, startImport } from "./etl.ts";
import type { Load } from "./loads.ts";
import { zipped } from "./zip.ts";

const IMPORTS_A_DAY = 12;
/** Changes also leave the stream by age, and a steady loss of those must not hold up the rest. */
const MAX_REWRITES = 3;
const DAY_STAMP = /_\d{8}\.csv\.zip$/;

interface Failure {
  detail: string;
  words?: string;
}

/** One batch. Each import's id is in the cursor before it is followed, so whoever comes after a crash starts none twice. */
export class BatchRun {
  /** Why each staged change has failed. */
  private readonly failed = new Map<number, Failure>();
  /** The changes that have a part in an import whose error file could not be read, with the last such cause. */
  private readonly unchecked = new Map<number, string>();

  constructor(
    private readonly context: Context,
    private readonly client: ActitoClient,
    private stored: { value: Cursor; revision: number },
    private readonly signal: AbortSignal,
  ) {}

  async run(nextDropAfter: (time: number) => number): Promise<void> {
    const { destination } = this.client;
    const { doneThrough, open } = this.stored.value;
    const range = { afterSeq: doneThrough, throughSeq: open?.throughSeq };
    const batch = new Batch(this.context, destination, this.signal, range);
    await batch.plan();
    const { throughSeq } = batch;
    if (!open) await this.save({ open: { throughSeq, executions: {} } });

    if (destination.mode === "sftp") await this.drop(batch);
    else for (const load of batch.loads) await this.import(batch, load);
    await this.settle(batch);

    // Profiles take up to three imports, and the day's twelve are spread evenly.
    const imports = Math.max(
      1,
      batch.loads.filter((load) => load.table === "profiles" && batch.planOf(load).size > 0).length,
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
  private async drop(batch: Batch): Promise<void> {
    const { sftp } = this.client.destination;
    if (!sftp) throw new Error("mode is sftp, and there is no sftp block");
    const day = isoTime(this.context.clock.now()).slice(0, 10).replaceAll("-", "");
    const confirm = async (): Promise<void> => {
      if (await batch.isStale())
        throw new Error("a person was erased during the upload, so the files are made again");
    };
    await withSftp(sftp, this.signal, async (session) => {
      for (const load of batch.loads) {
        const name = `${load.name}_${day}.csv`;
        const zip = await zipped(name, { plan: batch.planOf(load), lines: batch.lines(load) });
        const file = {
          name: `${name}.zip`,
          bytes: zip.length,
          edition: String(batch.removed),
          content: () => [zip],
          confirm,
          follows: (other: string) => other < name && other.replace(DAY_STAMP, "") === load.name,
        };
        const { open } = this.stored.value;
        const journal: Journal = {
          progress: open?.upload,
          save: (upload) => this.save({ open: open && { ...open, upload } }),
        };
        await upload(session, sftp.directory, "replace", [file], journal);
      }
    });
  }

  private async import(batch: Batch, load: Load): Promise<void> {
    const id = this.stored.value.open?.executions[load.name];
    const started = id ? { id } : await this.start(batch, load);
    if (!started) return;
    if ("refused" in started) {
      const { detail, reason, reply } = started.refused;
      return this.blame(batch, load, detail ?? reason, reply?.whole);
    }
    const plan = batch.planOf(load);
    const rejected = await rejectionsOf(this.context, this.client, plan, started.id, this.signal);
    if (typeof rejected === "string" || rejected instanceof Map) await this.blame(batch, load, rejected);
    else await this.goOnUnchecked(batch, load, `${load.name}: ${rejected.unread}`);
  }

  /** Most such errors are profiles that exist already, so holding back what depends on them would stop every order. */
  private async goOnUnchecked(batch: Batch, load: Load, detail: string): Promise<void> {
    for await (const { seq } of batch.partsIn(load)) this.unchecked.set(seq, detail);
    const { destination } = this.client;
    await raiseAlert(this.context, {
      title: ALERTS.actitoErrorFile.title,
      scope: destination.id,
      about: { destination: destination.id },
      detail: `${nameOf(destination)}, ${detail}`,
    });
  }

  /** Undefined if there is nothing to import. */
  private async start(
    batch: Batch,
    load: Load,
  ): Promise<Awaited<ReturnType<typeof startImport>> | undefined> {
    if (!(await this.survivors(batch, load)).includes(1)) return undefined;
    await this.takeFromQuota(load.table);
    const form = await this.currentForm(batch, load);
    const started = form && (await startImport(this.client, form, this.signal));
    if (started && "id" in started) {
      const executions = { ...this.stored.value.open?.executions, [load.name]: started.id };
      await this.save({ open: { throughSeq: batch.throughSeq, executions } });
    }
    return started;
  }

  /** An import can wait hours for its turn. Meanwhile a person may be erased, or order what was in their cart. */
  private async currentForm(batch: Batch, load: Load): Promise<ImportForm | undefined> {
    for (let rewrites = 0; ; rewrites++) {
      if (load.table === "abandonedCarts" || (await batch.isStale())) await batch.plan();
      const survivors = await this.survivors(batch, load);
      if (!survivors.includes(1)) return undefined;
      const lines = batch.lines(load, (row) => survivors[row] === 1);
      const form = await importForm(this.client, { plan: batch.planOf(load), lines });
      if (rewrites === MAX_REWRITES || !(await batch.isStale())) return form;
    }
  }

  /** 1 for each row that may go. One whose profile or order was rejected must not land without it. */
  private async survivors(batch: Batch, load: Load): Promise<Uint8Array> {
    const marks = new Uint8Array(batch.planOf(load).size);
    if (this.failed.size === 0) return marks.fill(1);
    for await (const { seq, rows } of batch.partsIn(load))
      if (!this.failed.has(seq)) for (const row of rows.keys()) marks[row] = 1;
    return marks;
  }

  /** Every change that has a part in a rejected row fails with it. */
  private async blame(
    batch: Batch,
    load: Load,
    rejected: Map<number, string> | string,
    words?: string,
  ): Promise<void> {
    if (typeof rejected !== "string" && rejected.size === 0) return;
    const failures = new Map<string, Failure>();
    for await (const { seq, rows } of batch.partsIn(load)) {
      const why =
        typeof rejected === "string"
          ? rejected
          : [...rows.keys()].map((row) => rejected.get(row)).find(Boolean);
      if (!why || this.failed.has(seq)) continue;
      const failure = failures.get(why) ?? { detail: `${load.name}: ${why}`, words };
      failures.set(why, failure);
      this.failed.set(seq, failure);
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

  private async settle(batch: Batch): Promise<void> {
    const { id: queue, mode } = this.client.destination;
    const settleOne = async ({ seq, data }: { seq: number; data: Uint8Array }): Promise<void> => {
      const { head, body } = decodeFrame(StagedChange, data);
      const refusal = batch.skipped.get(seq);
      if (refusal)
        return this.context.trail.record(head, {
          queue,
          outcome: "skip",
          reason: refusal.reason,
          detail: refusal.detail,
        });
      const [failure, doubt] = [this.failed.get(seq), this.unchecked.get(seq)];
      // An opt-out is never taken on trust.
      const isOptOutInDoubt = head.change.consent?.accepted === false && doubt?.startsWith("subscriptions:");
      const { detail, words } = failure ?? { detail: isOptOutInDoubt ? doubt : undefined };
      if (!detail)
        return this.context.trail.record(head, {
          queue,
          outcome: "done",
          reason: mode === "sftp" ? "dropped" : doubt ? "imported-unchecked" : "imported",
          detail: doubt,
        });
      // The records count it as sent, so a retry has to be forced. It still yields to a newer version.
      const event = decodeFrame(RoutedEnvelope, body);
      const again = encodeFrame({ ...event.head, force: { run: String(seq), journeys: false } }, event.body);
      const id = digestOf(queue, String(seq));
      await writeDeadLetter(
        this.context,
        { ...head, queue, reason: failure ? "row-rejected" : "row-unchecked", detail, attempts: 1 },
        again,
        id,
        { replySeq: words ? await keepText(this.context, "reply", head, words, id) : undefined },
      );
    };
    await pMap(batch.staged(), settleOne, { concurrency: 64 });
  }
}
