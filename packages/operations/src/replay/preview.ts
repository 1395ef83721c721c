import type { Outline } from "@cartwire/catalog";
import {
  contractByType,
  type Envelope,
  entityKind,
  FORESEE_ROUTES,
  FORESEE_SKIP,
  type Question,
  ROUTER_QUEUE,
} from "@cartwire/contracts";
import { askService } from "@cartwire/runtime";
import pMap from "p-map";
import { z } from "zod";
import { eventLoader } from "../events/summary.ts";
import { asSibling, type Sibling, siblingsOf } from "../events/versions.ts";
import type { EventTable } from "../index-store/event-table.ts";
import { continued, operation, paging } from "../operation.ts";
import type { Session } from "../session.ts";
import { fatesOf, SEND } from "./fates.ts";
import { Filters, reachedBy, type Selection, select } from "./selection.ts";

const PAGE_EVENTS = 300;

const Forecast = z.object({
  id: z.string(),
  sent: z.number(),
  skipped: z.record(z.string(), z.number()).describe("By reason."),
  mails: z.boolean().describe("What is sent there starts a journey."),
});
type Forecast = z.infer<typeof Forecast>;

function remembered<T>(known: Map<string, Promise<T>>, key: string, find: () => Promise<T>): Promise<T> {
  const found = known.get(key) ?? find();
  known.set(key, found);
  return found;
}

/** Works out the fates of one page's events, each entity's once. */
class Forecaster {
  /** The services that could not be asked. */
  readonly silent = new Set<string>();
  private readonly load: ReturnType<typeof eventLoader>;
  private readonly verdicts = new Map<string, Promise<Record<string, string>>>();
  private readonly entities = new Map<string, Promise<Map<string, Map<string, string>>>>();

  constructor(
    private readonly session: Session,
    private readonly outline: Outline,
    private readonly table: EventTable,
    private readonly selection: Selection,
    private readonly filters: Filters,
  ) {
    this.load = eventLoader(session);
  }

  /** By destination. */
  async fatesOf(seq: number, head: Envelope): Promise<[string, string][]> {
    const row = this.table.find(head.eventId);
    const own = row && asSibling(row, await this.load(row));
    if (!own) return Object.entries(await this.routesOf(seq, head));
    const key = entityKind(own.event)
      ? `${head.store} ${entityKind(own.event)} ${own.entity.id}`
      : head.eventId;
    const all = await remembered(this.entities, key, () => this.playThrough(own));
    // A delivery that is in the inbox twice goes out once.
    const isRepeat = own.row.inboxSeqs.some((other) => other < seq && this.selection.includes(other, head));
    return [...all].flatMap(([destination, fates]) => {
      const fate = fates.get(head.eventId);
      return fate ? [[destination, isRepeat && fate === SEND ? "duplicate" : fate]] : [];
    });
  }

  private async ask<Asked, Answer>(
    whom: string,
    question: Question<Asked, Answer>,
    asked: Asked,
  ): Promise<Answer | undefined> {
    const answer = this.silent.has(whom)
      ? undefined
      : await askService(this.session.broker, whom, question, asked);
    if (answer === undefined) this.silent.add(whom);
    return answer;
  }

  private routesOf(seq: number, head: Envelope): Promise<Record<string, string>> {
    return remembered(this.verdicts, head.eventId, async () => {
      const reached = head.event ? reachedBy(this.outline, head, head.event) : [];
      const said = await this.ask(ROUTER_QUEUE, FORESEE_ROUTES, { seq, only: this.selection.routed });
      const own = reached.filter((id) => this.selection.routed.includes(id));
      return Object.fromEntries(own.map((id) => [id, said ? (said[id] ?? "no-route") : SEND]));
    });
  }

  /** A sign-up that reaches a profile's destination goes on to the journeys that this feeds, without any force. */
  private async verdictAt(destination: string, one: Sibling): Promise<string | undefined> {
    const { head } = one.original;
    const seq = one.row.inboxSeqs.find((place) => this.selection.includes(place, head));
    const verdicts = seq === undefined ? {} : await this.routesOf(seq, head);
    const isFed = this.outline.destinations.some(
      ({ id, type, feeds }) =>
        feeds === destination && contractByType(type).holdsConsent && verdicts[id] === SEND,
    );
    return verdicts[destination] ?? (isFed && one.event === "customer.created" ? SEND : undefined);
  }

  private async playThrough(own: Sibling): Promise<Map<string, Map<string, string>>> {
    const siblings = await siblingsOf(this.table, this.load, own);
    const all = new Map<string, Map<string, string>>();
    for (const { id: destination, type, shadow } of this.outline.destinations) {
      const contract = contractByType(type);
      const mails = contract.mails && this.filters.destination === destination;
      const force = this.filters.force && (!contract.actsOnce || mails === true);
      const refusalOf = async ({ original, event, entity }: Sibling): Promise<string | undefined> => {
        const head = {
          ...original.head,
          event,
          entityId: entity.id,
          destination,
          force: force ? { run: "preview", journeys: mails === true } : undefined,
        };
        return (await this.ask(type, FORESEE_SKIP, { head, entity })) ?? undefined;
      };
      const verdictOf = (one: Sibling): Promise<string | undefined> => this.verdictAt(destination, one);
      all.set(
        destination,
        await fatesOf(siblings, { destination, contract, shadow, force, verdictOf, refusalOf }),
      );
    }
    return all;
  }
}

export const previewReplay = operation({
  summary:
    "What a replay would send to each destination, and what it would skip. Call it until `next` is absent, and add the pages up.",
  access: "admin",
  takesAnyId: true,
  input: Filters.extend({ cursor: paging.cursor }),
  output: z.object({
    events: z.number().describe("In this page."),
    destinations: z.array(Forecast),
    notRunning: z
      .array(z.string())
      .describe("The router, or types of destination, whose own rules could not be asked."),
    ...continued,
  }),
  async run(session, { cursor, ...filters }) {
    const [selection, outline] = [await select(session, filters), await session.outline()];
    const events: [number, Envelope][] = [];
    const rest = await selection.page(cursor, async (seq, { head }) =>
      events.length === PAGE_EVENTS ? "full" : void events.push([seq, head]),
    );
    const { fates, silent } = await session.index.search(async (table) => {
      const forecaster = new Forecaster(session, outline, table, selection, filters);
      const found = await pMap(events, (one) => forecaster.fatesOf(...one), { concurrency: 8 });
      return { fates: found.flat(), silent: forecaster.silent };
    });

    const destinations = outline.destinations.flatMap(({ id, type }): Forecast[] => {
      const own = fates.filter(([destination]) => destination === id).map(([, fate]) => fate);
      const skipped: Forecast["skipped"] = {};
      for (const fate of own) if (fate !== SEND) skipped[fate] = (skipped[fate] ?? 0) + 1;
      const mails = contractByType(type).mails === true;
      return own.length > 0 ? [{ id, sent: own.filter((fate) => fate === SEND).length, skipped, mails }] : [];
    });
    return { events: events.length, destinations, notRunning: [...silent], ...rest };
  },
});
