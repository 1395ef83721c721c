import { INBOX, NO_STORE, TRAIL, type TrailStep } from "@cartwire/contracts";
import { type Broker, readStream } from "@cartwire/runtime";
import { stepsIn } from "../index-store/read-trail.ts";
import type { Session } from "../session.ts";
import { HOLDS_PAYLOADS } from "./payloads.ts";
import type { Person } from "./person.ts";
import { type PersonalRecord, personalRecords, recordsAt } from "./records.ts";
import { type Found, messagesAt, stepsOf, tracesOf } from "./traces.ts";

/** What is stored about someone, read afresh at each call. Messages and steps may be others' too; records are not. */
export interface Holdings {
  messages(): AsyncIterable<Found>;
  steps(): AsyncIterable<TrailStep>;
  records(): AsyncIterable<PersonalRecord>;
}

export function holdingsOfPerson(session: Session, person: Person): Holdings {
  const { broker } = session;
  return {
    async *messages() {
      yield* messagesAt(broker, (await tracesOf(session, person.clues())).messages);
    },
    async *steps() {
      yield* stepsOf(broker, (await tracesOf(session, person.clues())).events);
    },
    async *records() {
      for (const prefix of person.recordPrefixes) yield* await recordsAt(broker, prefix);
    },
  };
}

/** A shop's share can be all that there is, so no index would help. */
export function holdingsOfShop(broker: Broker, store: string): Holdings {
  return {
    async *messages() {
      for await (const stream of broker.manager.streams.names()) {
        if (!HOLDS_PAYLOADS.test(stream)) continue;
        const inInbox = [store, NO_STORE].map((one) => `${INBOX.prefix}.${one}.>`);
        for (const subject of stream === INBOX.name ? inInbox : [undefined])
          for await (const message of readStream(broker, stream, { subject, batch: 64 }))
            yield { ...message, stream };
      }
    },
    async *steps() {
      for await (const { data } of readStream(broker, TRAIL.name, { batch: 32 })) yield* stepsIn(data);
    },
    records: () => personalRecords(broker, store),
  };
}
