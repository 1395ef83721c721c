import {
  Config,
  contractOf,
  type Destination,
  destinationsFor,
  fedBy,
  isDestinationType,
  type Store,
} from "@cartwire/contracts";
import type { CdpOrderFile, FileTimes } from "@cartwire/contracts/order-file";
import type { Catalog, Document } from "./catalog.ts";
import { DESTINATIONS, SETTINGS, STORES } from "./sections.ts";

export interface Outline {
  routes: Config["routes"];
  /** `polls` are the reads of its shop, where 0 minutes means by command. It is absent for a store without API access. */
  stores: {
    id: string;
    provider: string;
    domain: string;
    quietHours: number;
    polls?: { job: string; minutes: number }[];
  }[];
  /** `feeds` is the destination that one hands on to, and `stage` the queue that some of its events pass first. */
  destinations: {
    id: string;
    type: string;
    feeds?: string;
    stage?: string;
    shadow?: boolean;
    times?: FileTimes;
  }[];
}

function timesOf({ cutoffUtc, deadlineUtc, deadlineWarningMinutes }: CdpOrderFile): FileTimes {
  return { cutoffUtc, deadlineUtc, deadlineWarningMinutes };
}

function describeStore(store: Store, routes: Config["routes"]): Outline["stores"][number] {
  const { id, provider = "shopify", domain, quietHours, admin } = store;
  const isWanted =
    Boolean(admin?.checkoutPollMinutes) && destinationsFor(routes, id, "checkout.abandoned").length > 0;
  const polls = admin && [
    ...(isWanted ? [{ job: "checkouts", minutes: admin.checkoutPollMinutes }] : []),
    { job: "reconcile", minutes: admin.reconcileMinutes },
  ];
  return { id, provider, domain, quietHours, polls };
}

export function outlineOf(routes: Config["routes"], destinations: Document[], stores: Document[]): Outline {
  function describe(document: Document): Outline["destinations"][number] {
    const [id, type] = [String(document.id), String(document.type)];
    if (!isDestinationType(type)) return { id, type };
    return {
      id,
      type,
      shadow: document.shadow === true || undefined,
      feeds: fedBy(document as Destination),
      times: type === "cdp-order-file" ? timesOf(document as CdpOrderFile) : undefined,
      stage: Object.values(contractOf({ type }).stages ?? {})[0],
    };
  }
  return {
    routes,
    destinations: destinations.map(describe),
    stores: stores.map((store) => describeStore(store as Store, routes)),
  };
}

/** The parts that hold no secret, and so need no key. */
export async function loadOutline(catalog: Catalog): Promise<Outline> {
  const routes = Config.shape.routes.parse((await catalog.collection(SETTINGS).get("routes"))?.value.routes);
  const stored = await catalog.collection(DESTINATIONS).list();
  const stores = (await catalog.collection(STORES).list()).map(({ value }) => value);
  return outlineOf(
    routes,
    stored.map(({ value }) => value),
    stores,
  );
}
