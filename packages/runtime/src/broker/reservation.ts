import { type Limits, MEBIBYTE } from "@cartwire/contracts";
import type { StreamConfig, StreamInfo } from "@nats-io/jetstream";

// NATS counts a stream's `max_bytes` as taken, used or not. So `max_bytes` is only a reservation that stays ahead of
// what the stream holds. The limit is in the stream's metadata, where every process finds the same one.

const HEADROOM_BYTES = 32 * MEBIBYTE;

/** A stream's size, as it says itself. */
export interface Size {
  limitBytes: number;
  headroomBytes: number;
  setting?: string;
  /** The server has refused to reserve more. */
  isCapped?: boolean;
}

export function sizeFrom({ maxBytes, headroomBytes = HEADROOM_BYTES, setting }: Limits): Size {
  return { limitBytes: maxBytes, headroomBytes, setting };
}

/** A `max_bytes` that somebody else has set is the limit, until a service next opens the stream. */
export function sizeOf({ max_bytes, metadata = {} }: StreamConfig): Size {
  const isOurs = metadata["cartwire.reserved"] === String(max_bytes);
  return {
    limitBytes: isOurs ? Number(metadata["cartwire.limit"]) : max_bytes,
    headroomBytes: isOurs ? Number(metadata["cartwire.headroom"]) : 0,
    setting: metadata["cartwire.setting"] || undefined,
    isCapped: isOurs && metadata["cartwire.capped"] === "true",
  };
}

/** The most that it can hold as things are. */
export function capacityOf(config: StreamConfig): number {
  const { limitBytes, isCapped } = sizeOf(config);
  return isCapped ? config.max_bytes : limitBytes;
}

export function reservationFor({ limitBytes, headroomBytes }: Size, usedBytes: number): number {
  return Math.min(limitBytes, usedBytes + Math.max(headroomBytes, Math.ceil(usedBytes / 4)));
}

/** A quarter of its headroom is used up. */
export function isDueToGrow({ config, state }: StreamInfo, size: Size): boolean {
  const wanted = reservationFor(size, state.bytes);
  if (wanted === size.limitBytes) return config.max_bytes < wanted;
  return config.max_bytes - state.bytes < 0.75 * (wanted - state.bytes);
}

export function reserving(size: Size, bytes: number): Pick<StreamConfig, "max_bytes" | "metadata"> {
  return {
    max_bytes: bytes,
    metadata: {
      "cartwire.reserved": String(bytes),
      "cartwire.limit": String(size.limitBytes),
      "cartwire.headroom": String(size.headroomBytes),
      "cartwire.setting": size.setting ?? "",
      "cartwire.capped": String(size.isCapped ?? false),
    },
  };
}

/** As an operator knows it. */
export function describeStore(stream: string): string {
  return /^(KV|OBJ)_/.test(stream) ? `the bucket ${stream.replace(/^[A-Z]+_/, "")}` : `the stream ${stream}`;
}

export const SERVER_REMEDY =
  "Raise max_file_store in the NATS configuration, and keep it below the size of the disk";

/** What gives a full stream more room. */
export function remedyFor({ setting, isCapped }: Size): string {
  if (isCapped) return `NATS reserves no more. ${SERVER_REMEDY}.`;
  return setting ? `Raise ${setting} for every service.` : "Its size has no setting.";
}
