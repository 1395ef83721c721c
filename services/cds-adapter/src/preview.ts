import { Customer, familyOf, Order } from "@cartwire/contracts";
import { type Preview, type Sample, shown } from "@cartwire/runtime";
import { firstUpdate } from "@cartwire/shoppers";
import { consentFields, withAgreements } from "./consent-fields.ts";
import { orderBody } from "./write-order.ts";

export async function preview({ store, destination, head, entity }: Sample): Promise<Preview[] | undefined> {
  if (destination.type !== "cds") return undefined;
  const isOrder = familyOf(head.event) === "order";
  const source = isOrder ? store.txnSourceCode : store.customerAccountSource;
  if (!destination.accountSources.some(({ accountSource }) => accountSource === source))
    return [{ what: `${source} is not in accountSources` }];
  if (isOrder) return [shown("this record", orderBody(destination, store, Order.parse(entity)))];

  const { known, says, consent, withdrawalOnly } = firstUpdate(head, Customer.parse(entity));
  if (withdrawalOnly) return [{ what: "it only takes back what a record already holds" }];
  const version = { ...known.customer, ...consentFields(says, []) };
  return [shown("this record", withAgreements(version, store.agreements, consent))];
}
