import { z } from "zod";
import { destinationContract } from "../../config/destination-contract.ts";
import { source } from "../../config/field-mapping.ts";
import { destinationFields, line, nameOf, toggle } from "../../config/fields.ts";
import { Sftp } from "../../config/sftp.ts";
import type { Store } from "../../config/store.ts";
import { DEFAULT_ORDER_COLUMNS } from "./columns.ts";
import { EXPORT_JOB } from "./export.ts";

const timeOfDay = z.string().regex(/^([01]?\d|2[0-3]):[0-5]\d$/, "must be a time of day as HH:MM");

export const OrderColumn = z.union([
  source("This path or expression gives the column's value."),
  z.strictObject({
    name: line("The column has this header."),
    from: source(
      "This path or expression gives the column's value. The column stays empty without it.",
    ).optional(),
  }),
]);
export type OrderColumn = z.infer<typeof OrderColumn>;

export const CdpOrderFile = z
  .strictObject({
    ...destinationFields,
    type: z.literal("cdp-order-file"),
    cutoffUtc: timeOfDay
      .default("15:00")
      .describe("Each day's file holds the orders that have arrived by this time, in UTC."),
    deadlineUtc: timeOfDay.default("19:30").describe("The CDP must have the file by this time, in UTC."),
    deadlineWarningMinutes: z
      .int()
      .min(0)
      .max(1440)
      .default(30)
      .describe("A file that is still unsent this many minutes before the deadline raises an alert."),
    pgpPublicKey: z
      .string()
      .min(1)
      .max(2 ** 18)
      .meta({
        description:
          "The file is encrypted for this public key of the CDP. If you give several keys, the owner of each can decrypt it.",
        file: true,
      }),
    allowLegacyPgpKey: toggle(
      "Accept DSA, ElGamal, RSA under 2048 bits and keys without usage flags.",
      false,
    ),
    columns: z
      .array(OrderColumn)
      .min(1)
      .max(500)
      .default([...DEFAULT_ORDER_COLUMNS])
      .describe(
        "The file has this list of columns. Each is a [path or an expression](fields.md), or `{ name, from }` to give it another header.",
      ),
    guardFormulas: toggle("Put an apostrophe before text that a spreadsheet would run as a formula.", true),
    sendChangedLines: toggle(
      "Send an order with the lines that it has now, even if an earlier file had it with other lines.",
      false,
    ),
    sftp: Sftp.describe("The files go to this SFTP server."),
  })
  .describe("This destination uploads one encrypted CSV file per store and day by SFTP.");
export type CdpOrderFile = z.infer<typeof CdpOrderFile>;

export function orderFolder(destination: CdpOrderFile, store: Store): string {
  return destination.sftp.directory
    .replaceAll("{marketCode}", store.marketCode)
    .replaceAll("{brandOrgCode}", store.brandOrgCode)
    .replaceAll("{store}", nameOf(store));
}

export const ORDER_FILE_CONTRACT = destinationContract({
  schema: CdpOrderFile,
  accepts: ["order"],
  gathers: true,
  queues: [EXPORT_JOB.queue],
  // An order waits a day for its file, whose columns may change meanwhile.
  needsPayload: () => true,
});
