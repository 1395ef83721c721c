import { z } from "zod";
import { Tracking } from "./envelope.ts";

export const Alert = Tracking.extend({
  title: z.string().describe("The mail's subject."),
  scope: z.string().optional().describe("Alerts with the same title and scope are grouped."),
  detail: z.string(),
  raisedAt: z.string(),
});
export type Alert = z.infer<typeof Alert>;

export const ALERT_TITLES = {
  orderService: "Shopify Order Service Flow Failure",
  customerService: "Shopify Customer Service Flow Failure",
  gateway: "A webhook could not be taken",
  orderAdapter: "Shopify Order Adapter Flow Failure",
  orderFileLate: "Order file near its deadline",
  ordersUnexplained: "Orders are unaccounted for",
  shopUnreadable: "A shop cannot be read",
  recovered: "Missed webhooks were recovered",
  subscriptionRestored: "A webhook subscription was restored",
  uninstalled: "The app was uninstalled from a shop",
  deltaDone: "File Processor Success",
  deltaFailed: "File Processor Failure",
  deltaEarly: "File Processor Delta Out Of Order",
  actitoBatch: "An Actito batch has failed",
  productsImported: "Products were imported",
  productsFailed: "A product import had errors",
  stalled: "A consumer has stalled",
  deadLettersGrowing: "A group of dead letters is growing",
  quiet: "A store has gone quiet",
  keyExpiring: "A PGP key is about to expire",
  dataRequested: "A customer asks for their data",
  erased: "Personal data was erased",
  destinationDown: "Destination unavailable",
  deadLetter: "New dead letter",
  withdrawalStuck: "An opt-out could not be delivered",
  ageing: "Unfinished work is about to age out",
  filling: "Storage is nearly full",
} as const;
export type AlertTitle = (typeof ALERT_TITLES)[keyof typeof ALERT_TITLES];
