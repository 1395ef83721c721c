import { DAY, SECOND, values } from "@cartwire/contracts";
import { type Context, multipart, type Outcome, sleep } from "@cartwire/runtime";
import { readRecords, sameName } from "@cartwire/tables";
import { unzipSync } from "fflate";
import { z } from "zod";
import type { ActitoClient } from "../client.ts";
import { type Load, zipped } from "./batch.ts";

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

/** Gives the execution's id, or why Actito will never take this file. */
export async function startImport(
  client: ActitoClient,
  load: Load,
  lines: string[],
  signal: AbortSignal,
): Promise<{ id: string } | { refused: Outcome }> {
  const form = new FormData();
  form.set(
    "oneshotEtl",
    new Blob([JSON.stringify(definition(client, load))], { type: "application/json" }),
    "etl.json",
  );
  form.set(
    "inputFile",
    new Blob([zipped(`${load.name}.csv`, load, lines) as Uint8Array<ArrayBuffer>], {
      type: "application/zip",
    }),
    `${load.name}.csv.zip`,
  );
  const reply = await client.send({
    method: "POST",
    route: "etl",
    ...(await multipart(form)),
    timeoutSeconds: UPLOAD_SECONDS,
    signal,
  });
  return reply.status === 400
    ? { refused: reply.refusal() }
    : reply.read(z.object({ id: values.id }), "text");
}

/** Waits for an execution's end. Gives why each rejected row was rejected, by its key, or why all were. */
export async function rejectionsOf(
  { settings }: Context,
  client: ActitoClient,
  load: Load,
  id: string,
  signal: AbortSignal,
): Promise<Map<string, string> | string> {
  const ask = (route: "etlStatus" | "etlErrors") =>
    client.send({ method: "GET", route, params: { id }, signal });
  for (let looks = 1, since = Date.now(); ; looks++) {
    const { status } = (await ask("etlStatus")).read(z.object({ status: z.string() }));
    if (status === "SUCCESS") return new Map();
    if (status === "WITH_ERROR") return readErrors((await ask("etlErrors")).accept().bytes, load);
    if (FAILED.test(status) || Date.now() - since > DAY) return `the import ${id} ended as ${status}`;
    await sleep(Math.min(looks * settings.CARTWIRE_RETRY_MS, 60 * SECOND), signal);
  }
}

async function readErrors(bytes: Buffer, load: Load): Promise<Map<string, string> | string> {
  const [file = Buffer.alloc(0)] =
    bytes.toString("latin1", 0, 2) === "PK" ? Object.values(unzipSync(bytes)) : [bytes];
  const wanted = [load.key, "errorCode", "errorColumn"];
  const { names, rows } = await readRecords([Buffer.from(file)], { names: wanted });
  const columns = wanted.map((name) => names.findIndex((one) => sameName(one, name)));
  if (columns.slice(0, 2).includes(-1))
    throw new Error(`the error file lacks ${load.key} or errorCode; check paths.etlErrors`);
  if (rows.length === 0) return "the import had errors, and its error file names no row";

  const rejected = new Map<string, string>();
  for (const { cells } of rows) {
    const [key = "", code, column] = columns.map((index) => cells[index]);
    if (load.mode !== "CREATE_ONLY" || code !== "DATA_ALREADY_EXISTS")
      rejected.set(
        key,
        `${/^[A-Z_]{1,64}$/.test(code ?? "") ? code : "rejected"}${load.columns.includes(column ?? "") ? ` in ${column}` : ""}`,
      );
  }
  return rejected;
}
