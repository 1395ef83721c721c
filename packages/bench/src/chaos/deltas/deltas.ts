import { mkdir, readFile, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import type { ProcessedDelta } from "@cartwire/contracts/deltas";
import type { Broker } from "@cartwire/runtime";
import type { Alerts } from "../alerts.ts";
import type { Dice } from "../dice.ts";
import { type Announcement, judgeDeltas } from "./judge-deltas.ts";
import { dateOf, type MadeDelta, makeDelta, nameOf, regionBlock } from "./make-delta.ts";

const [QUEUE, OUTBOUND] = ["cartwire.queue.file-processor.ready", "PROCESSED_DELTAS"];
const REGIONS = ["amer", "emea"];
/** It is not in the configuration, so its deltas must become dead letters. */
const UNKNOWN_REGION = "apac";
const ROUND_MS = 6000;
/** Deltas on their way at which no more are made. Those that wait poll for their turn, and would slow the rest. */
const MAX_UNFINISHED = 3;

export const filesBlock = (folder: string): object => ({ folder, regions: REGIONS.map(regionBlock) });

interface Submission {
  delta: MadeDelta;
  /** It is held back until this is so. */
  isDue?(): boolean;
}

/** Plays the system that exports deltas, and the one that reads their parts. */
export class Deltas {
  /** Those that JetStream has confirmed. */
  readonly sent = new Map<string, MadeDelta>();
  private readonly announced: Announcement[] = [];
  private readonly outbox: Submission[] = [];
  private readonly nextDay = new Map<string, number>();
  private turn: Promise<unknown> = Promise.resolve();
  private rounds = 0;
  private isMaking = true;
  private isOver = false;
  private readonly running: Promise<void>;

  constructor(
    private readonly system: { broker: Broker },
    readonly folder: string,
    private readonly alerts: Alerts,
    private readonly dice: Dice,
  ) {
    this.running = this.run();
  }

  /** One test for each delta so far, of whether it is through. */
  get debts(): (() => boolean)[] {
    const isAnnounced = (name: string): boolean => this.announced.some((one) => nameOf(one) === name);
    return [
      ...[...this.sent.keys()].map((name) => () => isAnnounced(name)),
      ...this.outbox.map((submission) => () => !this.outbox.includes(submission)),
    ];
  }

  /** The run keeps its own hands off the folder while `work` runs. */
  aside<T>(work: () => Promise<T>): Promise<T> {
    const working = this.turn.then(work);
    this.turn = working.catch(() => {});
    return working;
  }

  /** Those that have been made are still sent and read. */
  makeNoMore(): void {
    this.isMaking = false;
  }

  async stop(): Promise<void> {
    this.isOver = true;
    await this.running;
  }

  async findings(): Promise<string[]> {
    await this.stop();
    await this.readOn(this.announced);
    return judgeDeltas([...this.sent.values()], this.announced, await this.readOn([]));
  }

  private async run(): Promise<void> {
    for (let dueAt = 0; !this.isOver; await setTimeout(100)) {
      const unfinished = this.outbox.length + this.sent.size - this.announced.length;
      if (this.isMaking && unfinished < MAX_UNFINISHED && Date.now() >= dueAt) {
        await this.aside(() => this.makeRound());
        dueAt = Date.now() + ROUND_MS;
      }
      // Both fail while NATS is away, and go on from where they were.
      await this.aside(() => this.submit().then(() => this.readOn(this.announced))).catch(() => {});
    }
  }

  /** In turn: a delta that comes twice, two in the wrong order, and one that must be refused. */
  private async makeRound(): Promise<void> {
    const kind = this.rounds++ % 3;
    const region = REGIONS[this.dice.below(REGIONS.length)] as string;
    const delta = await this.make(kind === 2 ? UNKNOWN_REGION : region);
    if (kind === 0) this.outbox.push({ delta }, { delta });
    else if (kind === 2) this.outbox.push({ delta });
    else {
      const early = await this.make(region);
      const isDue = this.alerts.expect("File Processor Delta Out Of Order", `${nameOf(early)} waits for`);
      this.outbox.push({ delta: early }, { delta, isDue });
    }
  }

  private async make(region: string): Promise<MadeDelta> {
    const day = this.nextDay.get(region) ?? 0;
    this.nextDay.set(region, day + 1);
    if (region === UNKNOWN_REGION)
      return { region, deltaDate: dateOf(day), files: { "none.dat": "" }, parts: {} };
    const delta = makeDelta(this.dice, region, day);
    for (const [path, text] of Object.entries(delta.files)) {
      await mkdir(dirname(join(this.folder, path)), { recursive: true });
      await writeFile(join(this.folder, path), text, { flush: true });
    }
    return delta;
  }

  private async submit(): Promise<void> {
    for (const submission of this.outbox.filter(({ isDue }) => isDue?.() ?? true)) {
      const { region, deltaDate, files } = submission.delta;
      const name = nameOf(submission.delta);
      const message = JSON.stringify({ region, deltaDate, filePaths: Object.keys(files) });
      await this.system.broker.client.publish(QUEUE, message, { timeout: 2000 });
      this.outbox.splice(this.outbox.indexOf(submission), 1);
      if (region === UNKNOWN_REGION) this.alerts.expect("New dead letter", `file-processor ${name}:`);
      else {
        this.sent.set(name, submission.delta);
        this.alerts.expect("File Processor Success", `${name}: ${Object.keys(files).length} files`);
      }
    }
  }

  /** Adds the outbound messages that `read` does not have yet. */
  private async readOn(read: Announcement[]): Promise<Announcement[]> {
    const { streams } = this.system.broker.manager;
    for (;;) {
      const message = await streams.getMessage(OUTBOUND, { seq: read.length + 1 }).catch((error: Error) => {
        if (error.name !== "StreamNotFoundError") throw error;
      });
      if (!message) return read;
      const { region, deltaDate, fileSets } = message.json<ProcessedDelta>();
      const parts: Announcement["parts"] = {};
      for (const path of fileSets.flatMap(({ filePaths }) => filePaths))
        parts[path] = await this.readPart(path);
      read.push({ region, deltaDate, parts });
    }
  }

  private readPart(path: string): Promise<Announcement["parts"][string]> {
    const file = join(this.folder, path);
    return Promise.all([readFile(file, "utf8"), stat(file)]).then(
      ([text, { mtimeMs }]) => ({ text, writtenAt: mtimeMs }),
      () => undefined,
    );
  }
}
