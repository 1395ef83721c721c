import { Customer, digestOf, familyOf, Order } from "@cartwire/contracts";
import { inputOf, type Mapper, mapJourney } from "@cartwire/mapping";
import { type Preview, type Sample, shown } from "@cartwire/runtime";
import { fromCustomer, fromOrder } from "./incoming.ts";
import { journeyData, rowsToSend, subjectOf } from "./subject.ts";

export async function previewJourney(
  mapper: Mapper,
  { config, store, head, entity }: Sample,
): Promise<Preview[]> {
  const content =
    familyOf(head.event) === "order"
      ? fromOrder(Order.parse(entity))
      : fromCustomer({ head, entity: Customer.parse(entity) });
  const message = content(store);
  const rule = config.instantMessages.find(({ accountSource }) => accountSource === message.accountSource);
  if (!rule) return [{ what: `instantMessages has no entry for ${message.accountSource}` }];
  const subject = subjectOf(message, rule, head);
  if ("kind" in subject) return [{ what: subject.reason }];
  if (subject.refusal) return [{ what: subject.refusal.reason }];

  const [onceKey, email] = [digestOf(subject.id), message.transientData?.email];
  const { data, rowset } = await mapJourney(mapper, inputOf(head, message.data), rule, {
    onceKey,
    contactKey: email ?? "",
    eventDefinitionKey: rule.APIEvent,
    data: journeyData(onceKey, message, subject, email),
    rowset: rowsToSend(subject, false),
  });
  const rows = rowset ? [shown(`these rows in ${rowset.dataExtensionKey}`, rowset.rows)] : [];
  return [...rows, shown(`the event ${rule.APIEvent}, with this data`, data)];
}
