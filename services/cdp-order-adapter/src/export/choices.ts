import { createInterface } from "node:readline";
import { pipeline, Readable } from "node:stream";
import { createGunzip, gzipSync } from "node:zlib";
import type { Archived } from "@cartwire/contracts/order-file";
import type { Broker } from "@cartwire/runtime";
import pMap from "p-map";
import { archive, isArchived, readArchived } from "../deliver/archive.ts";
import { EXPORTED_ORDERS, type Exported } from "../stage/ledger.ts";

const CHUNK_CHARS = 256 * 1024;

/**
 * What a build will put into the ledger once its file is sent. A record costs a synced write, for which the file
 * need not wait, so they are archived beside it in one piece.
 */
export class Choices {
  private readonly chunks: Buffer[] = [];
  private lines = "";

  add(key: string, record: Exported): void {
    this.lines += `${JSON.stringify([key, record])}\n`;
    if (this.lines.length >= CHUNK_CHARS) this.compress();
  }

  /** Undefined for a window without orders. */
  async archive(broker: Broker): Promise<Archived | undefined> {
    if (this.lines) this.compress();
    return this.chunks.length > 0 ? archive(broker, this.chunks) : undefined;
  }

  private compress(): void {
    this.chunks.push(Buffer.from(gzipSync(this.lines, { level: 1 })));
    this.lines = "";
  }
}

/** It can be repeated, and an exporter that has lost its lease puts nothing older over a later window's record. */
export async function recordChoices(broker: Broker, choices: Archived, signal: AbortSignal): Promise<void> {
  // Without them, settling makes a dead letter of each order, which is better than a window that never ends.
  if (!(await isArchived(broker, choices))) return;
  const ledger = await broker.bucket(EXPORTED_ORDERS);
  // An error of the source ends the lines with that error.
  const input = pipeline(Readable.from(readArchived(broker, choices)), createGunzip(), () => {});
  async function record(line: string): Promise<void> {
    const [key, chosen]: [string, Exported] = JSON.parse(line);
    const stands = ({ version, window }: Exported): boolean =>
      version > chosen.version || window === chosen.window;
    await ledger.update(key, (known) => (known && stands(known) ? known : chosen));
  }
  await pMap(createInterface({ input }), record, { concurrency: 128, signal }).finally(() => input.destroy());
}
