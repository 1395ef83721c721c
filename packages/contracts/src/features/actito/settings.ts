import { z } from "zod";
import { mailbox } from "../../config/alerts.ts";
import { destinationContract } from "../../config/destination-contract.ts";
import { fieldMapping } from "../../config/field-mapping.ts";
import {
  destinationFields,
  HeaderName,
  httpOptions,
  line,
  secret,
  toggle,
  url,
  urlPath,
} from "../../config/fields.ts";
import { Sftp } from "../../config/sftp.ts";

const tableId = (what: string): z.ZodString => line(`The table of ${what} has this id.`);
const ETL = "/mass-imports/v5/entities/{entity}/etl-executions";
const PROFILES = "/profiles/v4/entity/{entity}/table/{table}/profile";

/** Its default was once the same path without the category. Stored configurations hold that, and Actito has retired it. */
function movedPath(description: string, path: string): z.ZodDefault<z.ZodString> {
  const retired = path.slice(path.indexOf("/v4/"));
  return urlPath(description, path).overwrite((given) => (given === retired ? path : given));
}

export const Actito = z
  .strictObject({
    ...destinationFields,
    type: z.literal("actito"),
    url: url("The API of your Actito licence's environment is at this URL."),
    apiKey: secret("Cartwire logs in with this API key."),
    entity: line("This Actito entity holds the tables."),
    tables: z
      .strictObject({
        profiles: tableId("profiles"),
        orders: tableId("orders"),
        orderLines: tableId("order lines"),
        abandonedCarts: tableId("abandoned carts"),
        abandonedCartLines: tableId("abandoned carts' lines"),
      })
      .describe("These keys name the tables in Actito. `cartwire actito tables` prints their definitions."),
    fields: z
      .strictObject({
        profiles: fieldMapping("a profile"),
        orders: fieldMapping("an order"),
        orderLines: fieldMapping("an order's line"),
        abandonedCarts: fieldMapping("a cart"),
        abandonedCartLines: fieldMapping("a cart's line"),
      })
      .optional()
      .describe("These keys change the fields that are sent to each table."),
    profileKey: z
      .enum(["emailAddress", "accountId"])
      .default("emailAddress")
      .describe("This attribute tells profiles apart."),
    subscription: line("This subscription follows the customer's email consent.").default("Newsletter"),
    moreSubscriptions: z
      .array(line("A subscription's name."))
      .max(20)
      .optional()
      .describe(
        "The subscriptions in this list follow email consent too. Changes to them in Actito are respected, but not carried back to the shop.",
      ),
    deleteOnErasure: toggle("Delete a person's profile when they are [erased](actito.md#erasures).", false),
    phoneAttribute: line(
      "This attribute of the profile takes the phone number. Some tables call it `gsmNumber`.",
    ).default("mobilePhoneNumber"),
    mode: z
      .enum(["realtime", "bulk", "sftp"])
      .default("realtime")
      .describe(
        "Events go one by one, in bulk imports, or as daily files. With `realtime`, a backfill still goes in bulk.",
      ),
    callsPerMinute: z
      .number()
      .min(1)
      .max(60_000)
      .default(100)
      .describe("All replicas together make at most this many calls a minute."),
    concurrentCalls: z
      .int()
      .min(1)
      .max(50)
      .default(5)
      .describe("All replicas together make at most this many calls at once."),
    maxFileMb: z
      .number()
      .min(0.001)
      .max(90)
      .default(50)
      .describe("A batch ends when one of its files has this many megabytes before zipping."),
    reportRecipients: z
      .array(mailbox("A recipient."))
      .max(20)
      .optional()
      .describe("Actito mails the addresses in this list its report of each import that Cartwire starts."),
    sftp: Sftp.extend({ directory: line("The files go into this folder.").default("IN") })
      .optional()
      .describe("With `mode: sftp`, the files go to this server."),
    dropAtUtc: z
      .string()
      .regex(/^([01]\d|2[0-3]):[0-5]\d$/, "must be like 02:00")
      .default("02:00")
      .describe("The daily files are uploaded at this time, in UTC."),
    webhookToken: secret(
      "Actito's subscription webhook must send this token in `webhookHeader`. Without a token, no such webhook is accepted.",
    ).optional(),
    webhookHeader: HeaderName.default("X-Authorization").describe("This header carries the `webhookToken`."),
    paths: z
      .strictObject({
        token: urlPath("A GET to this path gives a token.", "/auth/token"),
        setProfile: urlPath(
          "A PUT to this path creates or updates a profile, with its subscription.",
          "/profiles/v5/entities/{entity}/profile-tables/{table}",
        ),
        updateProfile: movedPath(
          "A PUT to this path updates a profile, and never creates one. The path's prefix is unverified.",
          `${PROFILES}/{key}={value}`,
        ),
        createProfile: movedPath(
          "A POST to this path creates a profile, and never updates one. The path's prefix is unverified.",
          PROFILES,
        ),
        deleteProfile: urlPath(
          "A DELETE to this path deletes a profile. The path's prefix is unverified.",
          `${PROFILES}/{key}={value}`,
        ),
        record: movedPath(
          "A POST to this path creates or updates a row.",
          "/custom-data/v4/entity/{entity}/customTable/{table}/record",
        ),
        profileTable: urlPath(
          "A GET to this path describes the profile table.",
          "/profile-table-structure/v5/entities/{entity}/profile-tables/{table}",
        ),
        customTable: urlPath(
          "A GET to this path describes any other table.",
          "/custom-table-structure/v5/entities/{entity}/custom-tables/{table}",
        ),
        etl: urlPath("A request to this path starts an import.", ETL),
        etlStatus: urlPath("This path gives an import's `status`. The path is unverified.", `${ETL}/{id}`),
        etlErrors: urlPath(
          "This path gives an import's rejected rows, as CSV or zipped CSV. The path is unverified.",
          `${ETL}/{id}/output-files`,
        ),
      })
      .prefault({})
      .describe("These keys let you correct the paths of Actito's API."),
    ...httpOptions,
  })
  .describe("This destination fills the tables of [Actito's](actito.md) e-commerce data model.");
export type Actito = z.infer<typeof Actito>;

export const ACTITO_QUEUE = "actito-subscriptions";

export const ACTITO_CONTRACT = destinationContract({
  schema: Actito,
  accepts: ["customer", "order", "checkout"],
  holdsConsent: true,
  passesOnErasures: ({ deleteOnErasure }) => deleteOnErasure,
  queues: [ACTITO_QUEUE],
  needsPayload: ({ fields }) => fields !== undefined,
  reports: {
    queue: ACTITO_QUEUE,
    credential: ({ webhookHeader: header, webhookToken: token }) => (token ? { header, token } : undefined),
  },
});
