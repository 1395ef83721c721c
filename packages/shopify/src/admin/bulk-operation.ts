import { isPrivateChannel, isRecord, SECOND } from "@cartwire/contracts";
import { parseJson } from "@cartwire/providers";
import { backoff, call, download, multipart, sleep } from "@cartwire/runtime";
import { z } from "zod";
import type { Payload } from "./api.ts";
import type { AdminClient } from "./client.ts";
import { throwUserErrors, UserErrors } from "./graphql/api.ts";
import * as operations from "./graphql/operations.ts";
import { splitLines } from "./spool.ts";

const UPLOAD_SECONDS = 600;

const count = z.coerce.number();
const BulkOperation = z.object({
  status: z.string(),
  errorCode: z.string().nullish(),
  objectCount: count,
  rootObjectCount: count,
  fileSize: count.nullish(),
  url: z.string().nullish(),
  partialDataUrl: z.string().nullish(),
});
export type BulkOperation = z.infer<typeof BulkOperation>;

const Started = z.object({
  result: UserErrors.extend({ bulkOperation: z.object({ id: z.string() }).nullable() }),
});
const Target = z.object({
  url: z.string(),
  parameters: z.array(z.object({ name: z.string(), value: z.string() })),
});

export function parseRow(line: Buffer, numbers: "exact" | "rounded" = "exact"): Payload {
  const row = parseJson(line, numbers);
  if (!row.ok || !isRecord(row.value)) throw new Error("a line of the bulk result is not a JSON object");
  return row.value;
}

/** A shop's bulk queries and mutations. Starting one gives its id. */
export class BulkOperations {
  constructor(
    protected readonly client: AdminClient,
    protected readonly signal: AbortSignal,
  ) {}

  startQuery(query: string): Promise<string> {
    return this.begin(operations.START_BULK, { query }, "the bulk query");
  }

  /** `variables` is JSONL, a line for each run of the mutation. */
  async startMutation(mutation: string, variables: Buffer<ArrayBuffer>): Promise<string> {
    const schema = z.object({ result: UserErrors.extend({ stagedTargets: z.array(Target).nullable() }) });
    const input = [
      {
        resource: "BULK_MUTATION_VARIABLES",
        filename: "variables.jsonl",
        mimeType: "text/jsonl",
        httpMethod: "POST",
      },
    ];
    const { result } = await this.client.graphql(operations.STAGE_UPLOAD, { input }, schema, this.signal);
    throwUserErrors(result, "the upload");
    const { url, parameters } = Target.parse(result.stagedTargets?.[0]);

    const form = new FormData();
    for (const { name, value } of parameters) form.set(name, value);
    // The file store ignores whatever follows the file.
    form.set("file", new Blob([variables], { type: "text/jsonl" }), "variables.jsonl");
    (
      await call({
        method: "POST",
        url: this.checked(url),
        secretPath: true,
        ...(await multipart(form)),
        timeoutSeconds: UPLOAD_SECONDS,
        signal: this.signal,
      })
    ).accept();
    return this.begin(
      operations.START_BULK_MUTATION,
      { mutation, path: parameters.find(({ name }) => name === "key")?.value },
      "the bulk mutation",
    );
  }

  /** Null if Shopify no longer knows it. */
  async untilEnded(id: string, onProgress?: (done: number) => void): Promise<BulkOperation | null> {
    const schema = z.object({ bulkOperation: BulkOperation.nullable() });
    for (let looks = 1; ; looks++) {
      const { bulkOperation } = await this.client.graphql(
        operations.BULK_STATUS,
        { id },
        schema,
        this.signal,
      );
      if (!bulkOperation || !["CREATED", "RUNNING", "CANCELING"].includes(bulkOperation.status))
        return bulkOperation;
      onProgress?.(bulkOperation.rootObjectCount);
      await sleep(backoff(looks, 200, 5 * SECOND), this.signal);
    }
  }

  async *lines(url: string | null | undefined): AsyncGenerator<Buffer> {
    if (url)
      yield* splitLines(
        await download(this.checked(url), this.client.store.admin.timeoutSeconds, this.signal),
      );
  }

  private checked(url: string): string {
    if (!this.client.store.admin.allowHttp && !isPrivateChannel(url))
      throw new Error("Shopify's file store is not on https://");
    return url;
  }

  private async begin(document: string, variables: object, what: string): Promise<string> {
    const { result } = await this.client.graphql(document, variables, Started, this.signal);
    throwUserErrors(result, what);
    return result.bulkOperation?.id ?? "";
  }
}
