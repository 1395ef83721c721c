import { Receipt } from "@cartwire/contracts";
import { z } from "zod";
import { audit } from "../audit.ts";
import { operation } from "../operation.ts";
import { deliveriesOf } from "./deliveries.ts";
import { awaitOverflow, findPerson } from "./find-person.ts";
import { holdingsOfPerson } from "./holdings.ts";
import { Who } from "./person.ts";

export const exportPerson = operation({
  summary: "Everything that is stored about one person, and who has been sent it.",
  access: "admin",
  input: Who,
  output: Receipt.pick({ destinations: true, files: true }).extend({
    events: z.array(
      z.object({ store: z.string(), topic: z.string(), receivedAt: z.string(), payload: z.string() }),
    ),
    customers: z
      .array(z.object({ store: z.string(), id: z.string() }))
      .describe("The accounts that were found to be theirs."),
    records: z
      .array(z.object({ store: z.string(), bucket: z.string(), value: z.string() }))
      .describe("The copies of their profile that are kept, as JSON."),
  }),
  async run(session, who) {
    await awaitOverflow(session.broker);
    const { person, events } = await findPerson(session, who);
    const holdings = holdingsOfPerson(session, person);
    const records = [];
    for await (const record of holdings.records())
      records.push({
        store: record.store,
        bucket: record.stream.replace("KV_", ""),
        value: record.data.toString(),
      });
    await audit(session, "privacy export", {
      store: who.store,
      customerIds: person.customerIds,
      events: events.length,
    });
    return {
      ...(await deliveriesOf(holdings.steps(), (step) => person.owns(step))),
      events: events.map(({ head, body }) => ({ ...head, payload: body.toString() })),
      customers: [...person.stores].flatMap(([store, { customer }]) =>
        [...customer].map((id) => ({ store, id })),
      ),
      records,
    };
  },
});
