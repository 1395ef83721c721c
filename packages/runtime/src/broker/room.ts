import { MEBIBYTE, SECOND } from "@cartwire/contracts";
import type { JetStreamManager, StreamInfo } from "@nats-io/jetstream";
import { errors } from "@nats-io/transport-node";
import { untilAborted } from "../scope.ts";
import { unlessMissing } from "./provision.ts";
import { describeStore, isDueToGrow, remedyFor, reservationFor, reserving, sizeOf } from "./reservation.ts";
import { describeSilence } from "./silences.ts";
import { isServerFull, isStreamFull, StorageError } from "./storage-error.ts";

/** Far less than any headroom, even among many replicas. */
const LOOK_EVERY_BYTES = MEBIBYTE / 2;
/** What the server adds to a message: its subject, headers and checksum. */
const OVERHEAD_BYTES = 200;
/** Room for the records of all that many replicas have in hand. */
const SPARE_BYTES = 64 * 1024;
function full({ config }: StreamInfo): StorageError {
  const mebibytes = Math.ceil(config.max_bytes / MEBIBYTE);
  return new StorageError(
    `${describeStore(config.name)} is full at ${mebibytes} MiB. ${remedyFor(sizeOf(config))}`,
  );
}

/** Makes streams grow as this process writes to them, and says why a write was refused. */
export class Room {
  private readonly written = new Map<string, number>();
  private readonly growing = new Map<string, Promise<boolean>>();

  constructor(
    private readonly manager: JetStreamManager,
    private readonly mayGrow: boolean,
  ) {}

  /** Runs a write, and once more if it was refused and the stream could grow. Its errors are thrown as they are. */
  async writing<T>(stream: string, bytes: number, write: () => Promise<T>): Promise<T> {
    this.count(stream, bytes);
    try {
      return await write();
    } catch (error) {
      if (isStreamFull(error) && (await this.grow(stream).catch(() => false))) return write();
      throw error;
    }
  }

  /** A stream that drops its oldest refuses nothing, so growing must come before it is full. */
  count(stream: string, bytes: number): void {
    const written = (this.written.get(stream) ?? 0) + bytes + OVERHEAD_BYTES;
    this.written.set(stream, written < LOOK_EVERY_BYTES ? written : 0);
    if (written >= LOOK_EVERY_BYTES) this.grow(stream).catch(() => {});
  }

  /** Reserves more if that is due. False if the stream is at its limit, or the server at its own. */
  grow(stream: string): Promise<boolean> {
    if (!this.mayGrow) return Promise.resolve(false);
    const growing =
      this.growing.get(stream) ?? this.reserveMore(stream).finally(() => this.growing.delete(stream));
    this.growing.set(stream, growing);
    return growing;
  }

  /** For before a call that must not be made unless it can be recorded. */
  async require(stream: string): Promise<void> {
    const info = await unlessMissing(this.manager.streams.info(stream));
    const isNearlyFull =
      info && info.config.max_bytes > 0 && info.config.max_bytes - info.state.bytes < SPARE_BYTES;
    if (isNearlyFull && !(await this.grow(stream))) throw full(info);
  }

  async explain(stream: string, cause: unknown, verb = "write to"): Promise<StorageError> {
    if (cause instanceof StorageError) return cause;
    const isUnanswered = verb === "write to" && cause instanceof errors.TimeoutError;
    const asked = isUnanswered || isStreamFull(cause) ? this.manager.streams.info(stream) : undefined;
    const info = await (asked && untilAborted(asked, AbortSignal.timeout(SECOND)).catch(() => undefined));
    if (!info) return new StorageError(`could not ${verb} ${describeStore(stream)}`, { cause });
    return isUnanswered ? new StorageError(describeSilence(stream)) : full(info);
  }

  private async reserveMore(stream: string): Promise<boolean> {
    const info = await unlessMissing(this.manager.streams.info(stream));
    if (!info) return false;
    const [size, reserved] = [sizeOf(info.config), info.config.max_bytes];
    if (!isDueToGrow(info, size)) return reserved < size.limitBytes;

    const more = reservationFor(size, info.state.bytes) - reserved;
    for (const bytes of [more, Math.ceil(more / 8)]) {
      try {
        await this.manager.streams.update(stream, reserving({ ...size, isCapped: false }, reserved + bytes));
        return true;
      } catch (error) {
        if (!isServerFull(error)) throw error;
      }
    }
    if (!size.isCapped)
      await this.manager.streams.update(stream, reserving({ ...size, isCapped: true }, reserved));
    return false;
  }
}
