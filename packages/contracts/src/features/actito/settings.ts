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

const tableId = (what: string): z.ZodString => line(`The id of the table of ${what}.`);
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
    url: url("The API of your licence's environment."),
    apiKey: secret("The API key."),
    entity: line("The entity that holds the tables."),
    tables: z
      .strictObject({
        profiles: tableId("profiles"),
        orders: tableId("orders"),
        orderLines: tableId("order lines"),
        abandonedCarts: tableId("abandoned carts"),
        abandonedCartLines: tableId("their lines"),
      })
      .describe("As `cartwire actito tables` defines them."),
    fields: z
      .strictObject({
        profiles: fieldMapping("a profile"),
        orders: fieldMapping("an order"),
        orderLines: fieldMapping("an order's line"),
        abandonedCarts: fieldMapping("a cart"),
        abandonedCartLines: fieldMapping("a cart's line"),
      })
      .optional()
      .describe("By table."),
    profileKey: z
      .enum(["emailAddress", "accountId"])
      .default("emailAddress")
      .describe("What tells profiles apart."),
    subscription: line("The subscription that follows email consent.").default("Newsletter"),
    moreSubscriptions: z
      .array(line("A subscription's name."))
      .max(20)
      .optional()
      .describe(
        "Others that follow email consent too. Their changes in Actito are respected, but not carried back to the shop.",
      ),
    deleteOnErasure: toggle("Delete a person's profile when they are [erased](actito.md#erasures).", false),
    phoneAttribute: line("The profile's attribute for the phone; some tables call it `gsmNumber`.").default(
      "mobilePhoneNumber",
    ),
    mode: z
      .enum(["realtime", "bulk", "sftp"])
      .default("realtime")
      .describe("How events go. In `realtime`, a backfill goes in bulk."),
    callsPerMinute: z.number().min(1).max(60_000).default(100).describe("Among all replicas."),
    concurrentCalls: z.int().min(1).max(50).default(5).describe("Among all replicas."),
    maxFileMb: z
      .number()
      .min(0.001)
      .max(90)
      .default(50)
      .describe("A batch ends when one of its files has this size before zipping."),
    reportRecipients: z
      .array(mailbox("A recipient."))
      .max(20)
      .optional()
      .describe("Actito mails them its report of each import that Cartwire starts."),
    sftp: Sftp.extend({ directory: line("The folder.").default("IN") })
      .optional()
      .describe("For `mode: sftp`."),
    dropAtUtc: z
      .string()
      .regex(/^([01]\d|2[0-3]):[0-5]\d$/, "must be like 02:00")
      .default("02:00")
      .describe("When the daily files are dropped."),
    webhookToken: secret(
      "What Actito's subscription webhook must send in `webhookHeader`. Without it none is taken.",
    ).optional(),
    webhookHeader: HeaderName.default("X-Authorization").describe("The header with that token."),
    paths: z
      .strictObject({
        token: urlPath("Gives a token with GET.", "/auth/token"),
        setProfile: urlPath(
          "Creates or updates a profile, with its subscription, by PUT.",
          "/profiles/v5/entities/{entity}/profile-tables/{table}",
        ),
        updateProfile: movedPath(
          "Only updates, by PUT. Its prefix is unverified.",
          `${PROFILES}/{key}={value}`,
        ),
        createProfile: movedPath("Only creates, by POST. Its prefix is unverified.", PROFILES),
        deleteProfile: urlPath(
          "Deletes a profile, by DELETE. Its prefix is unverified.",
          `${PROFILES}/{key}={value}`,
        ),
        record: movedPath(
          "Creates or updates a row, by POST.",
          "/custom-data/v4/entity/{entity}/customTable/{table}/record",
        ),
        profileTable: urlPath(
          "Describes the profile table, by GET.",
          "/profile-table-structure/v5/entities/{entity}/profile-tables/{table}",
        ),
        customTable: urlPath(
          "Describes another table, by GET.",
          "/custom-table-structure/v5/entities/{entity}/custom-tables/{table}",
        ),
        etl: urlPath("Starts an import.", ETL),
        etlStatus: urlPath("Gives an import's `status`. Unverified.", `${ETL}/{id}`),
        etlErrors: urlPath(
          "Gives its rejected rows, as CSV or a zip of that. Unverified.",
          `${ETL}/{id}/output-files`,
        ),
      })
      .prefault({})
      .describe("Actito's routes."),
    ...httpOptions,
  })
  .describe("[Actito's](actito.md) e-commerce data model.");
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
