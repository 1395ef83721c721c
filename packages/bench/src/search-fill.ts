import { addVersion, Customer, digestOf, INBOX, INBOX_SOURCE, isoTime, TRAIL } from "@cartwire/contracts";
import { KNOWN_CUSTOMERS } from "@cartwire/contracts/shoppers";
import { type Broker, openKeyring, stepTerms } from "@cartwire/runtime";
import { sampleOrder, toJson } from "@cartwire/sandbox";

export const STORE = "acme-fr";
export const ORDERS_PER_PERSON = 5;
const BATCH = 100;
const BATCHES_IN_FLIGHT = 8;

/** Numbered from 1. Each person's orders lie far apart. */
export class History {
  readonly people: number;

  constructor(readonly events: number) {
    this.people = events / ORDERS_PER_PERSON;
    if (!(events >= 1000 && events % BATCH === 0))
      throw new Error(`EVENTS must be a multiple of ${BATCH}, and at least 1000.`);
  }

  idOf = (order: number): string => `${5e12 + order}`;
  customerOf = (order: number): string => `${7e12 + (order % this.people)}`;
  emailOf = (order: number): string => `person${order % this.people}@example.com`;

  /** Writes what the gateway, the router and an export would have: each order in the inbox, and its three steps. */
  async fill(broker: Broker): Promise<void> {
    const { client, connection, manager } = broker;
    const keys = await openKeyring(broker, broker.settings);
    for (const stream of [INBOX, TRAIL]) {
      await broker.ensureStream(stream);
      await manager.streams.update(stream.name, { max_bytes: stream.limits(broker.settings).maxBytes });
    }
    const customer = { id: "%customer%", email: "%email%" };
    const template = toJson(sampleOrder(1, { id: "%id%", name: "%name%", email: "%email%", customer })).split(
      /%(\w+)%/,
    );
    const subject = `${INBOX.prefix}.${STORE}.order.created`;

    const inFlight: Promise<unknown>[] = [];
    for (let first = 1; first <= this.events; first += BATCH) {
      const at = isoTime(Date.now());
      const steps = [];
      for (let order = first; order < first + BATCH; order++) {
        const [id, name, customerId, email] = [
          this.idOf(order),
          `#${order}`,
          this.customerOf(order),
          this.emailOf(order),
        ];
        const values: Record<string, string> = { id, name, customer: customerId, email };
        const body = template.map((part, index) => (index % 2 ? values[part] : part)).join("");
        const tracking = {
          eventId: digestOf(id),
          correlationId: `c-${id}`,
          store: STORE,
          event: "order.created",
        };
        const head = `${JSON.stringify(tracking).slice(0, -1)},"schemaVersion":1,"provider":"shopify","topic":"orders/create","origin":"webhook","deliveryId":"${id}","receivedAt":"${at}"}`;
        if (order < first + BATCH - 1) connection.publish(subject, `${head}\n${body}`);
        // The last of each batch is confirmed, and only if none before it was lost.
        else
          inFlight.push(
            client.publish(subject, `${head}\n${body}`, {
              expect: { lastSequence: order - 1 },
              timeout: 60_000,
            }),
          );

        const terms = stepTerms(keys, { id, name, customerId, emails: [email] }, Buffer.from(body));
        const step = JSON.stringify({ at, ...tracking, entityId: id, outcome: "done" }).slice(0, -1);
        steps.push(
          `${step},"queue":"router","reason":"routed","next":["cdp"],"inboxSeq":${order},"terms":[${terms}]}`,
          `${step},"queue":"cdp","reason":"staged"}`,
          `${step},"queue":"cdp","reason":"exported","detail":"ACME_20260302150000.txt.pgp"}`,
        );
      }
      inFlight.push(client.publish(`${TRAIL.prefix}.steps`, `[${steps}]`, { timeout: 60_000 }));
      if (inFlight.length >= 2 * BATCHES_IN_FLIGHT) await Promise.all(inFlight.splice(0, BATCHES_IN_FLIGHT));
    }
    await Promise.all(inFlight);
    await manager.consumers.add(INBOX.name, {
      durable_name: INBOX_SOURCE.consumer,
      ack_policy: "explicit",
      deliver_policy: "new",
    });
  }

  /** The router's copy of the profile of this order's customer. */
  async remember(broker: Broker, order: number): Promise<void> {
    const receivedAt = isoTime(Date.now());
    const customer = Customer.parse({
      id: this.customerOf(order),
      email: this.emailOf(order),
      updated_at: receivedAt,
    });
    const versions = addVersion(undefined, customer, { event: "customer.created", receivedAt });
    await (await broker.bucket(KNOWN_CUSTOMERS)).put(`${STORE}.${digestOf(customer.id)}`, versions);
  }
}
