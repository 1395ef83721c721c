import { randomBytes } from "node:crypto";
import { digestOf, isoTime, matchesTopic } from "@cartwire/contracts";
import { TENANTS } from "@cartwire/contracts/webhooks";
import type { Context } from "@cartwire/runtime";
import type { Secrets } from "../post.ts";

type Labels = Record<string, string>;

export interface Endpoint {
  id: string;
  topics: string[];
  url: string;
  headers: Labels;
  secrets: Secrets;
  deliveryMetadata: Labels;
  metadata: Labels;
  createdAt: string;
  updatedAt: string;
  disabledAt: string | null;
}

export interface Tenant {
  id: string;
  /** Its tokens and its log go by this, so a tenant that is made anew under an old id inherits neither. */
  key: string;
  metadata: Labels;
  endpoints: Endpoint[];
  createdAt: string;
  updatedAt: string;
}

export function takes({ topics }: Endpoint, topic: string): boolean {
  return matchesTopic(topics, topic);
}

/** A tenant and its endpoints are one sealed record, so that every change is atomic. */
export class Tenants {
  constructor(private readonly context: Context) {}

  async get(id: string): Promise<Tenant | undefined> {
    const stored = await (await this.context.broker.bucket(TENANTS)).get(digestOf(id));
    return stored && this.open(stored.value, digestOf(id));
  }

  async list(): Promise<Tenant[]> {
    return (await (await this.context.broker.bucket(TENANTS)).list()).map(({ key, value }) =>
      this.open(value, key),
    );
  }

  /** `change` gets a new tenant if there is none, may run more than once, and throws to leave all as it was. */
  async update(id: string, change: (tenant: Tenant, isNew: boolean) => Tenant): Promise<Tenant> {
    const { broker, keys, clock } = this.context;
    const [place, now] = [digestOf(id), isoTime(clock.now())];
    const fresh: Tenant = {
      id,
      key: randomBytes(12).toString("hex"),
      metadata: {},
      endpoints: [],
      createdAt: now,
      updatedAt: now,
    };
    const stored = await (await broker.bucket(TENANTS)).update(place, (sealed) =>
      keys.seal(
        JSON.stringify({ ...change(sealed ? this.open(sealed, place) : fresh, !sealed), updatedAt: now }),
        place,
      ),
    );
    return this.open(stored, place);
  }

  /** Leaves alone an endpoint that has been given another URL meanwhile, and a tenant that has been deleted. */
  async disable(id: string, endpoint: Endpoint): Promise<void> {
    const now = isoTime(this.context.clock.now());
    const wasDeleted = new Error("the tenant has been deleted");
    await this.update(id, (tenant, isNew) => {
      if (isNew) throw wasDeleted;
      const endpoints = tenant.endpoints.map((one) =>
        one.id === endpoint.id && one.url === endpoint.url && !one.disabledAt
          ? { ...one, disabledAt: now, updatedAt: now }
          : one,
      );
      return { ...tenant, endpoints };
    }).catch((error: unknown) => {
      if (error !== wasDeleted) throw error;
    });
  }

  async delete(id: string): Promise<void> {
    await (await this.context.broker.bucket(TENANTS)).delete(digestOf(id));
  }

  private open(sealed: string, place: string): Tenant {
    return JSON.parse(this.context.keys.unseal(sealed, place));
  }
}
