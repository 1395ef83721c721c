import { EXPORT_JOB, ExportResult, ORDER_FILES, OrderFile } from "@cartwire/contracts";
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

export const listFiles = operation({
  summary: "List the archived order files, by store and time.",
  access: "read",
  input: z.strictObject({ ...place, ...paging }),
  output: page(OrderFile),
  async run({ broker }, input) {
    const files = await archived(broker, input);
    const start = Number.parseInt(input.cursor ?? "0", 10);
    const end = start + input.limit;
    return { items: files.slice(start, end), next: end < files.length ? `${end}` : undefined };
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
      throw new BadRequest("Several files bear that name. Name the store and the destination too.");
    const request = { destination: file.destination, store: file.store, name: file.name };
    await audit(session, "export resend", request);
    return runJob(session.broker, EXPORT_JOB, { action: "resend", ...request });
  },
});
