import { randomUUID } from "node:crypto";
import type { Frame, Rejection } from "@cartwire/contracts";
import type { Context } from "@cartwire/runtime";
import { accept } from "./accept.ts";
import { headersToKeep } from "./headers.ts";
import { InboxWriter } from "./inbox-writer.ts";
import { SEALED_AS } from "./rejections.ts";
import type { RequestHead } from "./visit.ts";
import { understandProvider, understandShopify } from "./visits/understand.ts";

/** `deadLetters` is genuine, and refused for its content. */
export type Retaken = "stored" | "deadLetters" | "unproven" | "incomplete";

/** Undefined for one that was not kept whole, or under a key that has been rotated since. */
function requestIn({ keys }: Context, { request }: Rejection): RequestHead | undefined {
  try {
    return request === undefined ? undefined : JSON.parse(keys.unseal(request, SEALED_AS));
  } catch {
    return undefined;
  }
}

/** Judges a rejected request by today's configuration, as of the moment at which it came. */
export async function retake(
  today: Context,
  { head, body }: Frame<Rejection>,
  onlyStore: string | undefined,
): Promise<Retaken | undefined> {
  const context = { ...today, clock: { now: () => Date.parse(head.receivedAt) } };
  const request = requestIn(context, head);
  if (!request) return (onlyStore ?? head.store) === head.store ? "incomplete" : undefined;
  const visit = understandShopify(context, request) ?? understandProvider(context, request);
  if (!visit || (onlyStore !== undefined && visit.store?.id !== onlyStore)) return undefined;
  const { store, provider } = visit;
  if (!store || visit.verify(store, body) !== "verified") return "unproven";
  const about = {
    provider,
    correlationId: randomUUID(),
    headers: headersToKeep(request.headers, store, visit.credentialHeader),
  };
  const { result } = await accept(
    context,
    new InboxWriter(context.broker),
    store,
    visit.read(store, body),
    about,
    body,
  );
  return result === "stored" ? "stored" : "deadLetters";
}
