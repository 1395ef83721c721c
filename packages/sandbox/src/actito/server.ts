import { randomUUID } from "node:crypto";
import { parse } from "csv-parse/sync";
import { unzipSync, zipSync } from "fflate";
import {
  demand,
  type HttpPartner,
  type HttpReply,
  type HttpRequest,
  type Json,
  startHttpPartner,
} from "../http-partner.ts";
import { Tables } from "./tables.ts";

export interface SandboxActito extends HttpPartner {
  login: Json;
  tables: Tables;
  /** Each import's table and mode, its rejected rows, and how often it has been asked about. */
  executions: { table: string; mode: string; errors: string[][]; looks: number; reportedTo?: string[] }[];
  /** Loads a zipped CSV file as an import would, and gives its error file's rows. */
  load(table: string, mode: string, zip: Uint8Array): string[][];
}

/** The Newsletter subscription is a row's `subscribed`. Any other stays under the name of its column in a file. */
function withSubscribed({ "subscriptions#Newsletter": stated, ...row }: Json): Json {
  return { ...row, subscribed: stated && stated === "true" };
}

function rowOf({ attributes, properties, subscriptions = [] }: Json): Json {
  return withSubscribed(
    Object.fromEntries([
      ...(attributes ?? properties).map(({ name, value }: Json) => [name, value]),
      ...subscriptions.map(({ name, subscribe }: Json) => [`subscriptions#${name}`, subscribe]),
    ]),
  );
}

/**
 * Every route but the token's starts with its category, as on developers.actito.com. Assumed: that the V4 profile
 * routes are under /profiles, that an unknown profile is a 404, and an execution's status and error file.
 */
export async function startActito(profileKey = "emailAddress"): Promise<SandboxActito> {
  const [tables, tokens, executions] = [
    new Tables(profileKey),
    new Set<string>(),
    [] as SandboxActito["executions"],
  ];

  function load(table: string, mode: string, zip: Uint8Array): string[][] {
    const [csv, ...others] = Object.values(unzipSync(zip));
    demand(
      csv && others.length === 0 && csv[0] !== 0xef,
      "the zip must hold one CSV file without a byte-order mark",
    );
    const [header = [], ...rows] = parse(Buffer.from(csv), { delimiter: ";" });
    const errors = rows.flatMap((cells) => {
      const row = Object.fromEntries(
        header.map((name, index) => [name, cells[index]]).filter(([, value]) => value),
      );
      const error = tables.write(table, mode, withSubscribed(row));
      return error ? [[...cells, ...error]] : [];
    });
    return errors.length > 0 ? [[...header, "errorCode", "errorColumn"], ...errors] : [];
  }

  async function startImport({ form }: HttpRequest): Promise<HttpReply> {
    const parts = await form();
    const { dataLoading, reportRecipients } = JSON.parse(await (parts.get("oneshotEtl") as Blob).text());
    const { destination, parameters } = dataLoading;
    const { id: table, type } = destination;
    demand((type === "PROFILE_TABLE") === (table === "1"), "the table is of another type");
    demand(executions.filter((one) => one.table === table).length < 12, "twelve imports a day", 429);
    const errors = load(
      table,
      parameters.mode,
      new Uint8Array(await (parts.get("inputFile") as Blob).arrayBuffer()),
    );
    const execution = { table, mode: parameters.mode, errors, looks: 0, reportedTo: reportRecipients };
    return { status: 200, body: { id: executions.push(execution) } };
  }

  function write(table: string, mode: string, row: Json): HttpReply {
    const error = tables.write(table, mode, row);
    if (error?.[0] === "UNKNOWN_DATA" && mode === "UPDATE_ONLY") return { status: 404, body: {} };
    demand(!error, String(error));
    return { status: 200, body: {} };
  }

  const partner = await startHttpPartner((request) => {
    const { method, path, query, headers, body } = request;
    const route = (pattern: RegExp): string[] | undefined =>
      pattern.exec(`${method} ${path}`)?.slice(1).map(decodeURIComponent);
    if (route(/^GET \/auth\/token$/)) {
      demand(headers.authorization === "sandbox-key", "unknown key", 401);
      return { status: 200, body: { accessToken: [...tokens.add(randomUUID())].at(-1), expiresIn: "900s" } };
    }
    demand(tokens.has(headers.authorization?.replace("Bearer ", "") ?? ""), "unknown token", 401);
    if (route(/^PUT \/profiles\/v5\/entities\/Acme\/profile-tables\/1$/))
      return write("1", "CREATE_OR_UPDATE", rowOf(body));
    if (route(/^POST \/profiles\/v4\/entity\/Acme\/table\/1\/profile$/))
      return write("1", query.allowUpdate === "false" ? "CREATE_ONLY" : "CREATE_OR_UPDATE", rowOf(body));
    const [key, value = ""] =
      route(/^(?:PUT|DELETE) \/profiles\/v4\/entity\/Acme\/table\/1\/profile\/(\w+)=([^/]+)$/) ?? [];
    if (key && method === "DELETE") return { status: tables.rows[1]?.delete(value) ? 200 : 404, body: {} };
    if (key) return write("1", "UPDATE_ONLY", { ...rowOf(body), [key]: value });
    const [table] = route(/^POST \/custom-data\/v4\/entity\/Acme\/customTable\/([2-5])\/record$/) ?? [];
    if (table) return write(table, "CREATE_OR_UPDATE", rowOf(body));
    const [described] =
      route(/^GET \/profile-table-structure\/v5\/entities\/Acme\/profile-tables\/(1)$/) ??
      route(/^GET \/custom-table-structure\/v5\/entities\/Acme\/custom-tables\/([2-5])$/) ??
      [];
    if (described) {
      const attributes = Object.keys(tables.columnsOf(described)).map((name) => ({ name }));
      return { status: 200, body: { id: described, attributes } };
    }
    if (route(/^POST \/mass-imports\/v5\/entities\/Acme\/etl-executions$/)) return startImport(request);

    const [id, rest] = route(/^GET \/mass-imports\/v5\/entities\/Acme\/etl-executions\/(\d+)(.*)$/) ?? [];
    const execution = executions[Number(id) - 1];
    demand(execution, "no such route", 404);
    if (!rest)
      return {
        status: 200,
        body: {
          status: ++execution.looks < 2 ? "RUNNING" : execution.errors.length > 0 ? "WITH_ERROR" : "SUCCESS",
        },
      };
    const csv = execution.errors
      .map((cells) => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(";"))
      .join("\n");
    return { status: 200, body: zipSync({ "errors.csv": Buffer.from(csv) }) };
  });
  const ids = { profiles: "1", orders: "2", orderLines: "3", abandonedCarts: "4", abandonedCartLines: "5" };
  return Object.assign(partner, {
    tables,
    executions,
    load,
    login: { url: partner.url, apiKey: "sandbox-key", entity: "Acme", tables: ids, profileKey },
  });
}
