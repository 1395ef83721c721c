import {
  decodeFrame,
  decodeJson,
  familyOf,
  Order,
  RoutedEnvelope,
  ValidatedProfile,
} from "@cartwire/contracts";
import { consume, forEachDestination, type Service } from "@cartwire/runtime";
import { sparingWithdrawal } from "@cartwire/shoppers";
import { diagnoseCds } from "./client.ts";
import { preview } from "./preview.ts";
import { takeTurn } from "./records.ts";
import { writeCustomer } from "./write-customer.ts";
import { writeOrder } from "./write-order.ts";

function read(data: Uint8Array): { head: RoutedEnvelope; entity: Order | ValidatedProfile } {
  const { head, body } = decodeFrame(RoutedEnvelope, data);
  return {
    head,
    entity: familyOf(head.event) === "order" ? decodeJson(Order, body) : decodeJson(ValidatedProfile, body),
  };
}

export const cdsAdapter: Service = {
  name: "cds-adapter",
  diagnose: diagnoseCds,
  preview,
  start(context) {
    forEachDestination(context, "cds", (context, destination) => {
      consume(context, {
        queue: destination.id,
        read,
        handle({ head, entity }, delivery) {
          const at = { context, destination, delivery };
          return "line_items" in entity
            ? takeTurn(at, head, "orders", (turn) => writeOrder(turn, { head, entity }))
            : sparingWithdrawal(head, (head) =>
                takeTurn(at, head, "customers", (turn) => writeCustomer(turn, { head, entity })),
              );
        },
      });
    });
  },
};
