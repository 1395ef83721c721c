import type { ClosedWindow } from "@cartwire/contracts/order-file";
import { orderCsv } from "../csv/order-rows.ts";
import { archive } from "../deliver/archive.ts";
import { encrypt } from "../deliver/encrypt.ts";
import { Choices } from "./choices.ts";
import { chooseOrders } from "./choose-orders.ts";
import type { Target } from "./target.ts";

/** openpgp pays for each chunk, so rows travel together. */
const CHUNK_CHARS = 64 * 1024;

/** Streams a window's rows through PGP into the archive. The CSV is never whole, in memory or on disk. */
export async function buildFile(
  target: Target,
  window: ClosedWindow,
): Promise<Pick<ClosedWindow, "file" | "choices">> {
  const { context, destination, store } = target;
  const { name, from, to } = window;
  const csv = orderCsv(destination, store, context.mapper);
  const choices = new Choices();
  const counts = { orders: 0, rows: 0 };

  async function* plaintext(): AsyncGenerator<Uint8Array> {
    let chunk = csv.header;
    for await (const rows of chooseOrders(target, csv, window, choices)) {
      counts.orders += 1;
      counts.rows += rows.length;
      chunk += rows.join("");
      if (chunk.length < CHUNK_CHARS) continue;
      yield Buffer.from(chunk);
      chunk = "";
    }
    yield Buffer.from(chunk);
  }

  const archived = await archive(
    context.broker,
    encrypt(destination, name.replace(/\.pgp$/, ""), plaintext()),
  );
  const file = { destination: destination.id, store: store.id, name, from, to, ...counts, ...archived };
  return { file, choices: await choices.archive(context.broker) };
}
