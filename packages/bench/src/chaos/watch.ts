import type { Json, Receiver } from "@cartwire/sandbox";
import { Outlet, type Owed, type Sighting, type Terms } from "./outlet.ts";
import type { Partners } from "./partners.ts";
import {
  AILING_STORES,
  CUSTOMER_STORES,
  consentOf,
  entityOf,
  isSubscribed,
  JOURNEY_STORES,
  SILENT_STORE,
  versionAt,
  WOO_STORE,
} from "./traffic.ts";

const isOfCustomer = ({ kind }: Owed): boolean => kind === "customer" || kind === "consent";
const isCheckout = ({ kind }: Owed): boolean => kind === "checkout";

function consent(email: string, at: string | undefined, subscribed: boolean): Sighting[] {
  if (!at && !subscribed) return [];
  const sighting = { entity: consentOf(entityOf(email)), version: versionAt(at ?? "") };
  return [{ ...sighting, flaw: isSubscribed(sighting) !== subscribed && "has the wrong consent" }];
}

function named(email: string, lastName: string | undefined): Sighting[] {
  return lastName ? [{ entity: entityOf(email), version: Number(lastName.slice(1)) }] : [];
}

function inShopifyShape({
  email,
  total_price,
  last_name,
  email_marketing_consent: choice,
}: Json): Sighting[] {
  if (total_price) return [{ entity: entityOf(email), version: Number(total_price) }];
  return [
    ...named(email, last_name),
    ...consent(email, choice?.consent_updated_at, choice?.state === "subscribed"),
  ];
}

function inProfile({ Emails, LastName, JsonExternalData }: Json): Sighting[] {
  const email = Emails?.[0]?.EmailAddress;
  const { ActivityDate, ConsentAcceptedInd = false } = JsonExternalData?.Agreements?.[0] ?? {};
  return [...named(email, LastName), ...consent(email, ActivityDate, ConsentAcceptedInd)];
}

/** Gives what a list has gained since it was last asked. */
function newIn<T>(list: T[]): () => T[] {
  let read = 0;
  return () => {
    const gained = list.slice(read);
    read = list.length;
    return gained;
  };
}

/** Turns what the HTTP partners receive into sightings, as it arrives. */
export class Watch {
  readonly outlets: Outlet[] = [];
  readonly steady: Outlet;
  readonly ailing: Outlet;
  private readonly readers: (() => void)[] = [];
  private readonly timer = setInterval(() => this.collect(), 20);

  constructor(private readonly partners: Partners) {
    const { cdp, cds, cloud, actito } = partners;
    this.steady = this.receiver("steady", CUSTOMER_STORES);
    this.ailing = this.receiver("ailing", AILING_STORES);
    this.receiver("recovered", [SILENT_STORE]);
    this.add({ name: "CDP", takes: isOfCustomer, promise: "newest" }, () =>
      cdp.requests.splice(0).flatMap(({ body }) => inProfile(body)),
    );
    const versions = newIn(cds.versions);
    this.add({ name: "CDS", takes: isOfCustomer, promise: "newest" }, () =>
      versions().flatMap(({ data }) => inShopifyShape(data)),
    );
    const entries = newIn(cloud.entries);
    this.add(
      {
        name: "journeys",
        takes: (event) =>
          isCheckout(event) || (event.kind !== "consent" && JOURNEY_STORES.includes(event.store)),
        promise: "entity-once",
      },
      () => entries().map(({ Data }) => ({ entity: entityOf(Data.EmailAddress ?? Data.email), version: 1 })),
    );
    this.add({ name: "Actito", takes: ({ store }) => store === WOO_STORE, promise: "newest" }, () =>
      actito.requests.splice(0).flatMap(({ path, body }) => {
        if (!path.endsWith("/customTable/2/record")) return [];
        const row = Object.fromEntries(body.properties.map(({ name, value }: Json) => [name, value]));
        return [{ entity: entityOf(row.emailAddress), version: Number(row.total) }];
      }),
    );
  }

  stop(): void {
    clearInterval(this.timer);
  }

  /** The CDP and Actito were judged by what they were asked to write. This is what they ended up holding. */
  held(): Outlet[] {
    const profiles = new Outlet({ name: "CDP's profiles", takes: isOfCustomer, promise: "newest-once" });
    for (const sighting of this.partners.cdp.profiles.flatMap(inProfile)) profiles.see(sighting);
    const rows = new Outlet({
      name: "Actito's rows",
      takes: ({ store }) => store === WOO_STORE,
      promise: "newest-once",
    });
    for (const { emailAddress, total } of this.partners.actito.tables.rows[2]?.values() ?? [])
      rows.see({ entity: entityOf(emailAddress), version: Number(total) });
    return [profiles, rows];
  }

  private collect(): void {
    for (const read of this.readers) read();
  }

  private receiver(name: "steady" | "ailing" | "recovered", stores: string[]): Outlet {
    const takes = (event: Owed): boolean => stores.includes(event.store) && !isCheckout(event);
    const receiver: Receiver = this.partners[name];
    return this.add({ name: `${name} receiver`, takes, promise: "newest" }, () => {
      receiver.requests.length = 0;
      return receiver.received.splice(0).flatMap(({ body }) => inShopifyShape(body.data));
    });
  }

  private add(terms: Terms, read: () => Sighting[]): Outlet {
    const outlet = new Outlet(terms);
    this.outlets.push(outlet);
    this.readers.push(() => {
      for (const sighting of read()) outlet.see(sighting);
    });
    return outlet;
  }
}
