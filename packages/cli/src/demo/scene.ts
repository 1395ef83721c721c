import { isDeepStrictEqual } from "node:util";
import { say } from "@cartwire/commands/output";
import { MINUTE } from "@cartwire/contracts";
import { sleep } from "@cartwire/runtime";
import { type Shop, sendWebhook, type Webhook } from "@cartwire/sandbox";
import type { DemoPartners } from "./partners.ts";

/** What a scene of the demo plays on. */
export interface Stage {
  shop: Shop;
  /** The origin of the webhook-gateway. */
  gateway: string;
  partners: DemoPartners;
  /** The data folder, for commands. Without it they go by NATS_URL. */
  data?: string;
}

export function expectSame(what: string, actual: unknown, expected: unknown): void {
  if (isDeepStrictEqual(actual, expected)) return;
  throw new Error(
    `${what} is wrong.\nExpected ${JSON.stringify(expected)}\nbut found ${JSON.stringify(actual)}`,
  );
}

export async function eventually(what: string, read: () => unknown, expected: unknown): Promise<void> {
  const deadline = Date.now() + MINUTE;
  while (!isDeepStrictEqual(await read(), expected) && Date.now() < deadline) await sleep(25);
  expectSame(what, await read(), expected);
}

export async function post(
  shop: Shop,
  remark: string,
  webhook: Webhook,
  expectedStatus = 200,
): Promise<void> {
  const { status } = await sendWebhook(shop, webhook);
  say(`  ${status}  ${webhook.topic.padEnd(16)} ${remark}`);
  expectSame("The answer", status, expectedStatus);
}
