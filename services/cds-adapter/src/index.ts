import {
  decodeFrame,
  decodeJson,
  familyOf,
  findDestination,
  Order,
  RoutedEnvelope,
} from "@cartwire/contracts";
import { CDS_CONTRACT, CDS_PROFILES, ValidatedProfile } from "@cartwire/contracts/profiles";
import { CUSTOMER_VIEWS } from "@cartwire/contracts/shoppers";
import {
  consume,
  eraseRecords,
  forEachDestination,
  type Service,
  shadowedByPreview,
  skip,
} from "@cartwire/runtime";
import { sparingWithdrawal } from "@cartwire/shoppers";
import { checkConfig } from "./check-config.ts";
import { diagnoseCds } from "./client.ts";
import { preview } from "./preview.ts";
import { CDS_RECORDS, credentialOf, takeTurn } from "./records.ts";
import { writeCustomer } from "./write-customer.ts";
import { emailOf, writeOrder } from "./write-order.ts";

function read(data: Uint8Array): { head: RoutedEnvelope; entity: Order | ValidatedProfile } {
  const { head, body } = decodeFrame(RoutedEnvelope, data);
  return {
    head,
    entity: familyOf(head.event) === "order" ? decodeJson(Order, body) : decodeJson(ValidatedProfile, body),
  };
}

export const service: Service = {
  name: "cds-adapter",
  destinations: [CDS_CONTRACT],
  access: { owns: [CDS_PROFILES, CDS_RECORDS], reads: CUSTOMER_VIEWS },
  deployment: { callsPartners: true, scalesOnBacklog: true },
  erase: (broker, keys) => eraseRecords(broker, CDS_PROFILES, keys),
  checkConfig,
  diagnose: diagnoseCds,
  preview,
  async foresee({ config }, { head, entity }) {
    const destination = findDestination(config.current, "cds", head.destination);
    const kind = familyOf(head.event) === "order" ? "orders" : "customers";
    if (destination && !credentialOf(destination, config.store(head.store), kind))
      return skip("no-configuration");
    return kind === "orders" && !emailOf(Order.parse(entity)) ? skip("no-email") : undefined;
  },
  start(context) {
    forEachDestination(context, "cds", (context, destination) => {
      consume(context, {
        queue: destination.id,
        read,
        credential: ({ head, entity }) =>
          credentialOf(
            destination,
            context.config.store(head.store),
            "line_items" in entity ? "orders" : "customers",
          ),
        handle({ head, entity }, delivery) {
          if (destination.shadow) {
            const said = "line_items" in entity ? entity : entity.customer;
            return shadowedByPreview(context, preview, { destination, head, entity: said });
          }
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
