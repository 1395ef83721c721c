import { randomUUID } from "node:crypto";
import { DAY, SECOND, values } from "@cartwire/contracts";
import { type Call, type Context, multipart, type Outcome, sleep } from "@cartwire/runtime";
import { z } from "zod";
import type { ActitoClient } from "../client.ts";
import { readErrors } from "./error-file.ts";
import type { FilePlan } from "./file-plan.ts";
import type { Load } from "./loads.ts";
import { type CsvFile, zipped } from "./zip.ts";

const UPLOAD_SECONDS = 600;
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

/** Waits for an execution's end. Gives why each rejected row was rejected, by its number, or why all were. */
export async function rejectionsOf(
  { settings }: Context,
  client: ActitoClient,
  plan: FilePlan,
  id: string,
  signal: AbortSignal,
): Promise<Map<number, string> | string> {
  const ask = (route: "etlStatus" | "etlErrors") =>
    client.send({ method: "GET", route, params: { id }, signal });
  for (let looks = 1, since = Date.now(); ; looks++) {
    const { status } = (await ask("etlStatus")).read(z.object({ status: z.string() }));
    if (status === "SUCCESS") return new Map();
    if (status === "WITH_ERROR") return readErrors((await ask("etlErrors")).accept().bytes, plan);
    if (FAILED.test(status) || Date.now() - since > DAY) return `the import ${id} ended as ${status}`;
    await sleep(Math.min(looks * settings.CARTWIRE_RETRY_MS, 60 * SECOND), signal);
  }
}
