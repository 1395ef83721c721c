import { type Admin, isoTime, SECOND, type Store, toSeconds } from "@cartwire/contracts";
import { type Kind, wooChangedAt } from "@cartwire/providers";
import { call, joinUrl } from "@cartwire/runtime";
import { z } from "zod";

const PAGE_SIZE = 100;
const DRAFT = "checkout-draft";
const Page = z.array(z.record(z.string(), z.unknown()));

type Payload = z.infer<typeof Page>[number];
type Shop = Store & { admin: Admin };

interface Window {
  from: number;
  to: number;
}

export async function readPage(
  { admin, domain }: Shop,
  kind: Kind,
  query: Record<string, string>,
  signal: AbortSignal,
): Promise<{ items: Payload[]; pages: number }> {
  const reply = await call({
    method: "GET",
    url: joinUrl(admin.url ?? `https://${domain}`, `/wp-json/wc/v3/${kind}`),
    query,
    headers: {
      Authorization: `Basic ${Buffer.from(`${admin.clientId}:${admin.clientSecret}`).toString("base64")}`,
    },
    timeoutSeconds: admin.timeoutSeconds,
    signal,
  });
  return {
    items: reply.read(Page, "text"),
    pages: Number(reply.header("x-wp-totalpages") ?? Number.POSITIVE_INFINITY),
  };
}

/** Pages are offsets. In the order of ids and with no upper time, an edit meanwhile can repeat an entry but hide none. */
async function* list(
  shop: Shop,
  kind: Kind,
  filter: Record<string, string>,
  signal: AbortSignal,
): AsyncGenerator<Payload> {
  for (let page = 1; ; page++) {
    const query = { ...filter, orderby: "id", order: "asc", per_page: String(PAGE_SIZE), page: String(page) };
    const { items, pages } = await readPage(shop, kind, query, signal);
    yield* items;
    if (items.length === 0 || page >= pages) return;
  }
}

function modifiedSince(from: number): Record<string, string> {
  return { modified_after: toSeconds(isoTime(from - SECOND)), dates_are_gmt: "true" };
}

/** An entry whose time cannot be read counts, so that it is never passed over in silence. */
function isWithin(payload: Payload, { from, to }: Window): boolean {
  const changedAt = wooChangedAt(payload);
  return changedAt === undefined || (changedAt >= from && changedAt <= to);
}

/** The customers, or the orders but no drafts, that were last changed in the window. */
export async function* listChanged(
  shop: Shop,
  kind: Kind,
  window: Window,
  signal: AbortSignal,
): AsyncGenerator<Payload> {
  const filter = kind === "orders" ? modifiedSince(window.from) : { role: "all" };
  for await (const payload of list(shop, kind, filter, signal))
    if (isWithin(payload, window) && !/draft$/.test(String(payload.status))) yield payload;
}

/** The block checkout's drafts that were last changed in the window. */
export async function* listDrafts(shop: Shop, window: Window, signal: AbortSignal): AsyncGenerator<Payload> {
  for await (const payload of list(
    shop,
    "orders",
    { ...modifiedSince(window.from), status: DRAFT },
    signal,
  )) {
    // A server that ignores the filter knows no drafts, and would list every order that it has.
    if (payload.status !== DRAFT) return;
    if (isWithin(payload, window)) yield payload;
  }
}
