import { destinationsOfType, nameOf } from "@cartwire/contracts";
import type { Cds, CdsSource } from "@cartwire/contracts/profiles";
import { type Context, call, examine, type Finding, joinUrl, type Reply } from "@cartwire/runtime";
import { z } from "zod";

export type Fields = Record<string, unknown>;

/** One record. To the CDS, rows are versions of each other when all of these agree. */
export interface Row {
  destination: Cds;
  source: CdsSource;
  email: string;
  /** Where the data comes from, which keeps one person's orders apart. */
  origin: string;
  correlationId: string;
  signal: AbortSignal;
}

function send(row: Row, path: string, json?: Fields): Promise<Reply> {
  const { url, bucketId, brand, market, token } = row.source;
  return call({
    method: json ? "POST" : "GET",
    url: joinUrl(url, path),
    route: `${json ? "write" : "read"} ${row.source.accountSource}`,
    query: { bucketId, brand, market, customerEmail: row.email, url: row.origin },
    headers: { Authorization: token && `Bearer ${token}`, "X-Correlation-Id": row.correlationId },
    json,
    timeoutSeconds: row.destination.timeoutSeconds,
    signal: row.signal,
  });
}

/** Asks for a record that cannot exist, which proves the address and the token. */
export function diagnoseCds({ config, scope }: Context): Promise<Finding>[] {
  return destinationsOfType(config.current, "cds").flatMap((destination) =>
    destination.accountSources.map((source) =>
      examine(`${nameOf(destination)}: ${source.accountSource}`, "Check its url and token.", async () => {
        const row = {
          destination,
          source,
          email: "doctor@cartwire.invalid",
          origin: "doctor",
          correlationId: "doctor",
          signal: scope.signal,
        };
        const reply = await send(row, destination.latestPath);
        return `the CDS answers ${reply.status === 404 ? 404 : reply.accept().status}`;
      }),
    ),
  );
}

export async function addVersion(row: Row, fields: Fields): Promise<void> {
  (await send(row, row.destination.writePath, fields)).accept();
}

export async function latestVersion(row: Row): Promise<Fields> {
  const reply = await send(row, row.destination.latestPath);
  return reply.status === 404 ? {} : reply.read(z.record(z.string(), z.unknown()));
}
