import { randomUUID } from "node:crypto";
import { DAY, SECOND, values } from "@cartwire/contracts";
import { type Call, type Context, Interruption, multipart, type Outcome, sleep } from "@cartwire/runtime";
import { z } from "zod";
import type { ActitoClient } from "../client.ts";
import { readErrors } from "./error-file.ts";
import type { FilePlan } from "./file-plan.ts";
import type { Load } from "./loads.ts";
import { type CsvFile, zipped } from "./zip.ts";

const UPLOAD_SECONDS = 600;
const ERROR_FILE_TRIES = 3;
const FAILED = /^(IN_)?ERROR$|^FAIL|^CANCEL/;

function definition(client: ActitoClient, { table, mode, columns }: Load): object {
  return {
    fileTransfer: { input: { file: { compressionType: "ZIP" } } },
    inputFileProperties: { csvFormat: { encoding: "UTF-8", separator: ";", enclosing: '"' } },
    dataLoading: {
      destination: {
        type: table === "profiles" ? "PROFILE_TABLE" : "CUSTOM_TABLE",
        id: client.destination.tables[table],
        attributesMapping: columns.map((header) => ({
          header,
          attributeName: header,
          ignoreEmptyValues: true,
        })),
      },
      parameters: { mode, generateErrorFiles: true, generateResultFiles: false },
    },
    reportRecipients: client.destination.reportRecipients,
  };
}

export type ImportForm = Pick<Call, "body" | "headers">;

/** The form is encoded around a placeholder, since encoding the zip itself would copy it three times. */
export async function importForm(client: ActitoClient, file: CsvFile): Promise<ImportForm> {
  const { load } = file.plan;
  const placeholder = randomUUID();
  const form = new FormData();
  form.set(
    "oneshotEtl",
    new Blob([JSON.stringify(definition(client, load))], { type: "application/json" }),
    "etl.json",
  );
  form.set("inputFile", new Blob([placeholder], { type: "application/zip" }), `${load.name}.csv.zip`);
  const { headers, body } = await multipart(form);
  const [start = "", end = ""] = String(body).split(placeholder);
  return { headers, body: await zipped(`${load.name}.csv`, file, [Buffer.from(start), Buffer.from(end)]) };
}

/** Gives the execution's id, or why Actito will never take this file. */
export async function startImport(
  client: ActitoClient,
  form: ImportForm,
  signal: AbortSignal,
): Promise<{ id: string } | { refused: Outcome }> {
  const reply = await client.send({
    method: "POST",
    route: "etl",
    ...form,
    timeoutSeconds: UPLOAD_SECONDS,
    signal,
  });
  return reply.status === 400
    ? { refused: reply.refusal() }
    : reply.read(z.object({ id: values.id }), "text");
}

/** Why each rejected row was rejected, by its number; why all were; or why nobody can tell which were. */
export type Rejections = Map<number, string> | string | { unread: string };

/** Waits for an execution's end. */
export async function rejectionsOf(
  { settings }: Context,
  client: ActitoClient,
  plan: FilePlan,
  id: string,
  signal: AbortSignal,
): Promise<Rejections> {
  const ask = (route: "etlStatus" | "etlErrors") =>
    client.send({ method: "GET", route, params: { id }, signal });

  async function readErrorFile(): Promise<Rejections> {
    for (let tries = 1; ; tries++) {
      try {
        return await readErrors((await ask("etlErrors")).accept().bytes, plan);
      } catch (error) {
        signal.throwIfAborted();
        // Neither Actito's words nor the parser's are passed on, since they can quote a row.
        const cause =
          error instanceof Interruption ? error.outcome.detail : "it is no CSV file of rejected rows";
        if (tries === ERROR_FILE_TRIES)
          return { unread: `the import ${id} had errors, and its error file cannot be read: ${cause}` };
        await sleep(tries * 5 * settings.CARTWIRE_RETRY_MS, signal);
      }
    }
  }

  for (let looks = 1, since = Date.now(); ; looks++) {
    const { status } = (await ask("etlStatus")).read(z.object({ status: z.string() }));
    if (status === "SUCCESS") return new Map();
    if (status === "WITH_ERROR") return readErrorFile();
    if (FAILED.test(status) || Date.now() - since > DAY) return `the import ${id} ended as ${status}`;
    await sleep(Math.min(looks * settings.CARTWIRE_RETRY_MS, 60 * SECOND), signal);
  }
}
