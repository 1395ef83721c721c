import { destinationsOfType, nameOf } from "@cartwire/contracts";
import type { Actito } from "@cartwire/contracts/actito";
import { type Context, examine, type Finding } from "@cartwire/runtime";
import { diagnoseSftp } from "@cartwire/sftp";
import { z } from "zod";
import { ActitoClient, isRetired } from "./client.ts";
import { columnsOf } from "./tables.ts";

type Found = string | Omit<Finding, "subject">;

const Structure = z.object({ attributes: z.array(z.object({ name: z.string() })).optional() });

function judgePaths({ paths }: Actito): Found {
  const retired = Object.entries(paths).flatMap(([name, path]) => (isRetired(path) ? `paths.${name}` : []));
  if (retired.length === 0) return "Actito gives a token";
  return {
    status: "warning",
    detail: `Actito gives a token, but has retired the routes in ${retired.join(", ")}`,
    remedy: "Leave them out of the configuration, and run `cartwire config apply`.",
  };
}

async function readTable(
  client: ActitoClient,
  table: keyof Actito["tables"],
  signal: AbortSignal,
  token: string | undefined,
): Promise<Found> {
  if (!token) return { status: "warning", detail: "it was not read, since the login failed" };
  const { attributes } = (await client.describe(table, signal, token)).read(Structure);
  const held = attributes?.map(({ name }) => name.toLowerCase());
  const missing = columnsOf(client.destination, table).filter(
    (name) => held?.includes(name.toLowerCase()) === false,
  );
  if (missing.length === 0) return `Actito has the table ${client.destination.tables[table]}`;
  return {
    status: "warning",
    detail: `it lacks ${missing.join(", ")}, so a row that fills one of them is refused`,
    remedy: "Add them in Actito, or drop them in `fields`.",
  };
}

function diagnoseApi(context: Context, destination: Actito): Promise<Finding>[] {
  const [client, name] = [new ActitoClient(context, destination), nameOf(destination)];
  // A new token, since an older one may lack a right that has just been granted.
  const login = client.logIn();
  const tables = Object.keys(destination.tables) as (keyof Actito["tables"])[];
  return [
    examine(`${name}: login`, "Check url and apiKey.", () => login.then(() => judgePaths(destination))),
    ...tables.map((table) =>
      examine(`${name}: table ${table}`, `Check entity, tables.${table} and the key's rights.`, async () =>
        readTable(client, table, context.scope.signal, (await login.catch(() => undefined))?.token),
      ),
    ),
  ];
}

export function diagnose(context: Context, { write }: { write?: boolean }): Promise<Finding>[] {
  return destinationsOfType(context.config.current, "actito").flatMap((destination) => {
    const { mode, sftp } = destination;
    return mode === "sftp" && sftp
      ? diagnoseSftp(nameOf(destination), sftp, context.scope.signal, write ? [sftp.directory] : [])
      : diagnoseApi(context, destination);
  });
}
