import { laneSource, queueStream, readySource, type Source } from "@cartwire/contracts";
import type { JetStream } from "./jetstream.ts";
import { unlessMissing } from "./provision.ts";

export interface Lanes {
  /** Of each lane that has any, how many messages it holds. */
  counts: Map<string, number>;
  lastSeq: number;
}

export async function lanesOf({ manager }: JetStream, queue: string, name = "*"): Promise<Lanes> {
  const { stream, filter } = laneSource(queue, name);
  const info = await unlessMissing(
    manager.streams.info(stream.name, { subjects_filter: `${stream.prefix}.${filter}` }),
  );
  const start = `${queueStream(queue).prefix}.lane.`.length;
  const subjects = Object.entries(info?.state.subjects ?? {});
  return {
    counts: new Map(subjects.map(([subject, count]) => [subject.slice(start), count])),
    lastSeq: info?.state.last_seq ?? 0,
  };
}

/** Every part of a queue whose messages wait for a handler, and not for a time. */
export async function unparkedSources(broker: JetStream, queue: string): Promise<Source[]> {
  const { counts } = await lanesOf(broker, queue);
  return [readySource(queue), ...[...counts.keys()].map((lane) => laneSource(queue, lane))];
}
