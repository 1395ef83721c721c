import { MEBIBYTE, SECOND } from "@cartwire/contracts";
import type { JetStreamManager, StreamInfo } from "@nats-io/jetstream";
import { errors } from "@nats-io/transport-node";
import { untilAborted } from "../scope.ts";
import { unlessMissing } from "./provision.ts";
import { describeStore, isDueToGrow, remedyFor, reservationFor, reserving, sizeOf } from "./reservation.ts";
import { isServerFull, isStreamFull, StorageError } from "./storage-error.ts";

/** Far less than any headroom, even among many replicas. */
const LOOK_EVERY_BYTES = MEBIBYTE / 2;
/** What the server adds to a message: its subject, headers and checksum. */
const OVERHEAD_BYTES = 200;
/** Room for the records of all that many replicas have in hand. */
const SPARE_BYTES = 64 * 1024;
/** An unready gateway gets no webhooks, so no later write could show that the stream takes them again. */
const SILENT_FOR_MS = 30 * SECOND;

function full({ config }: StreamInfo): StorageError {
  const mebibytes = Math.ceil(config.max_bytes / MEBIBYTE);
  return new StorageError(
    `${describeStore(config.name)} is full at ${mebibytes} MiB. ${remedyFor(sizeOf(config))}`,
  );
}

/** After a write to its disk has failed, a stream still reads, and answers no write. Nothing else tells a client. */
function silent(stream: string): StorageError {
  return new StorageError(
    `NATS answers, but confirms no write to ${describeStore(stream)}. If its disk is full, free some space and restart that server.`,
  );
}

/** Makes streams grow as this process writes to them, and says why a write was refused. */
export class Room {
  private readonly written = new Map<string, number>();
  private readonly growing = new Map<string, Promise<boolean>>();
  /** By stream: its writes in a row that went unanswered. */
  private readonly silences = new Map<string, { count: number; at: number }>();

  constructor(
    private readonly manager: JetStreamManager,
    private readonly mayGrow: boolean,
  ) {}

  get problem(): string | undefined {
    const [stream] =
      [...this.silences].find(([, { count, at }]) => count > 1 && Date.now() - at < SILENT_FOR_MS) ?? [];
    return stream && silent(stream).message;
  }

  /** Runs a write, and once more if it was refused and the stream could grow. Its errors are thrown as they are. */
  async writing<T>(stream: string, bytes: number, write: () => Promise<T>): Promise<T> {
    this.count(stream, bytes);
    try {
      const result = await write();
      this.silences.delete(stream);
      return result;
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
    if (!isUnanswered) return full(info);
    this.silences.set(stream, { count: (this.silences.get(stream)?.count ?? 0) + 1, at: Date.now() });
    return silent(stream);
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
