import { EXPORT_JOB, ExportResult, ORDER_FILES, OrderFile } from "@cartwire/contracts/order-file";
import { VERIFICATIONS, Verification } from "@cartwire/contracts/shops";
import { type Broker, runJob } from "@cartwire/runtime";
import { z } from "zod";
import { audit } from "./audit.ts";
import { BadRequest, operation, page, paging, text } from "./operation.ts";

const place = { store: text, destination: text };

async function archived(
  broker: Broker,
  { store, destination }: { store?: string; destination?: string },
): Promise<OrderFile[]> {
  return (await (await broker.bucket(ORDER_FILES)).list())
    .map(({ value }) => value)
    .filter(
      (file) =>
        file.store === (store ?? file.store) && file.destination === (destination ?? file.destination),
    )
    .sort(
      (a, b) =>
        a.destination.localeCompare(b.destination) ||
        a.store.localeCompare(b.store) ||
        a.to.localeCompare(b.to),
    );
}

function pageOf<Item>(
  all: Item[],
  { cursor = "0", limit }: { cursor?: string; limit: number },
): { items: Item[]; next?: string } {
  const start = Number.parseInt(cursor, 10);
  const end = start + limit;
  return { items: all.slice(start, end), next: end < all.length ? `${end}` : undefined };
}

export const listFiles = operation({
  summary: "List the archived order files, by store and time.",
  access: "read",
  input: z.strictObject({ ...place, ...paging }),
  output: page(OrderFile),
  async run({ broker }, input) {
    return pageOf(await archived(broker, input), input);
  },
});

export const listVerifications = operation({
  summary: "List what `verify` last found, by store and day.",
  access: "read",
  input: z.strictObject({ store: text, ...paging }),
  output: page(Verification),
  async run({ broker }, input) {
    const stored = (await (await broker.bucket(VERIFICATIONS)).list()).sort((a, b) =>
      a.key.localeCompare(b.key),
    );
    const own = stored.map(({ value }) => value).filter(({ store }) => store === (input.store ?? store));
    return pageOf(own, input);
  },
});

export const resendFile = operation({
  summary: "Upload an archived file again, and wait for the result.",
  access: "admin",
  input: z.strictObject({ ...place, name: z.string().max(255) }),
  output: z.array(ExportResult),
  async run(session, input) {
    const [file, another] = (await archived(session.broker, input)).filter(({ name }) => name === input.name);
    if (!file) throw new BadRequest(`The archive holds no file ${input.name}.`);
    if (another)
      throw new BadRequest("Several files bear that name. Name the store or the destination, or both.");
    const request = { destination: file.destination, store: file.store, name: file.name };
    await audit(session, "export resend", request);
    return runJob(session.broker, EXPORT_JOB, { action: "resend", ...request });
  },
});
