import { searchTerm, TRAIL, type TrailStep } from "@cartwire/contracts";
import { type Broker, type StoredMessage, termHash } from "@cartwire/runtime";
import { pMapIterable } from "p-map";
import { eventKey, plainHash } from "../index-store/event-keys.ts";
import { type Located, MAX_SOUGHT } from "../index-store/locate.ts";
import { stepsIn } from "../index-store/read-trail.ts";
import type { Session } from "../session.ts";
import type { Clues } from "./person.ts";

const READERS = { concurrency: 8 };

export type Found = StoredMessage & { stream: string };

/** Asks the index where these ids and addresses may be. Whatever it names has yet to be judged by its content. */
export async function tracesOf(session: Session, { ids, addresses, eventIds }: Clues): Promise<Located> {
  const keys = await session.keys();
  const keyed = [...ids, ...addresses].map((text) => termHash(keys, searchTerm(text)));
  const [hashes, eventKeys] = [[...keyed, ...ids.map(plainHash)], eventIds.map(eventKey)];
  const parts: Located[] = [];
  while (hashes.length + eventKeys.length > 0) {
    const sought = { hashes: hashes.splice(0, MAX_SOUGHT), eventKeys: eventKeys.splice(0, MAX_SOUGHT) };
    parts.push((await session.locateAtConsole?.(sought)) ?? (await session.index.locate(sought)));
  }
  const messages = new Map(parts.flatMap((part) => part.messages).map((place) => [place.join(" "), place]));
  return {
    messages: [...messages.values()].sort(([, a], [, b]) => a - b),
    events: [...new Map(parts.flatMap((part) => part.events))],
    customers: [...new Set(parts.flatMap((part) => part.customers))],
  };
}

/** Those that are still there. */
export async function* messagesAt(broker: Broker, places: Located["messages"]): AsyncGenerator<Found> {
  async function read([stream, seq]: [string, number]): Promise<Found | null> {
    const message = await broker.manager.streams.getMessage(stream, { seq });
    return message && { stream, seq, subject: message.subject, data: message.data };
  }
  for await (const message of pMapIterable(places, read, READERS)) if (message) yield message;
}

/** Oldest first. */
export async function* stepsOf(broker: Broker, events: Located["events"]): AsyncGenerator<TrailStep> {
  const keys = new Set(events.map(([key]) => key));
  const seqs = [...new Set(events.flatMap(([, trailSeqs]) => trailSeqs))].sort((a, b) => a - b);
  const places = seqs.map((seq): [string, number] => [TRAIL.name, seq]);
  for await (const { data } of messagesAt(broker, places))
    yield* stepsIn(data).filter(({ eventId }) => keys.has(eventKey(eventId)));
}
