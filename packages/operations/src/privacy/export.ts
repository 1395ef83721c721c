import { Receipt } from "@cartwire/contracts";
import { z } from "zod";
import { audit } from "../audit.ts";
import { operation } from "../operation.ts";
import { deliveriesOf } from "./deliveries.ts";
import { awaitOverflow, findPerson, Who } from "./person.ts";

export const exportPerson = operation({
  summary: "Everything that is stored about one person, and who has been sent it.",
  access: "admin",
  input: Who,
  output: Receipt.pick({ destinations: true, files: true }).extend({
    events: z.array(
      z.object({ store: z.string(), topic: z.string(), receivedAt: z.string(), payload: z.string() }),
    ),
  }),
  async run(session, who) {
    await awaitOverflow(session.broker);
    const { person, events } = await findPerson(session.broker, who);
    await audit(session, "privacy export", {
      store: who.store,
      customerIds: [...person.customerIds],
      events: events.length,
    });
    return {
      ...(await deliveriesOf(session.broker, ({ eventId }) => person.eventIds.has(eventId))),
      events: events.map(({ head, body }) => ({ ...head, payload: body.toString() })),
    };
  },
});
