import type { StoreEvent, Version } from "./traffic.ts";

export type Owed = Omit<StoreEvent, "body">;

export interface Sighting extends Version {
  /** What is wrong with its values. */
  flaw?: string | false;
}

export interface Terms {
  name: string;
  takes(event: Owed): boolean;
  /**
   * `newest`: an entity's last version must arrive, and none after a newer one.
   * `newest-once`: the same, and none twice. `entity-once`: one sighting per entity, of any version.
   * `every`: each version, in any order.
   */
  promise: "newest" | "newest-once" | "entity-once" | "every";
}

/** What one partner has received, judged against what got a 2xx. It knows nothing of the product. */
export class Outlet {
  /** Sightings of a version that had been seen before. */
  repeats = 0;
  private readonly firstSeenAt = new Map<string, number>();
  private readonly newest = new Map<string, number>();
  private readonly faults: string[] = [];

  constructor(readonly terms: Terms) {}

  get size(): number {
    return this.newest.size;
  }

  see({ entity, version, flaw }: Sighting): void {
    const { promise } = this.terms;
    const newest = this.newest.get(entity);
    const isRepeat = this.firstSeenAt.has(`${entity} ${version}`);
    if (flaw) this.faults.push(`${entity} ${flaw}`);
    if (promise === "entity-once" ? newest !== undefined : promise === "newest-once" && isRepeat)
      this.faults.push(`${entity} came twice`);
    else if (promise !== "every" && version < (newest ?? 0))
      this.faults.push(`${entity} went back from version ${newest} to ${version}`);

    if (isRepeat) this.repeats += 1;
    else this.firstSeenAt.set(`${entity} ${version}`, Date.now());
    this.newest.set(entity, Math.max(version, newest ?? 0));
  }

  seenAt({ entity, version }: Version): number | undefined {
    return this.firstSeenAt.get(`${entity} ${version}`);
  }

  lacks(event: Owed): boolean {
    if (!this.terms.takes(event)) return false;
    if (this.terms.promise === "every") return this.seenAt(event) === undefined;
    if (this.terms.promise === "entity-once") return !this.newest.has(event.entity);
    return (this.newest.get(event.entity) ?? 0) < event.version;
  }

  /** For the end of a run, when every delivery has had its 2xx. */
  findings(accepted: Owed[]): string[] {
    const sent = new Map<string, number>();
    for (const { entity, version } of accepted.filter(this.terms.takes))
      sent.set(entity, Math.max(version, sent.get(entity) ?? 0));
    const lost = accepted.filter((event) => this.lacks(event));
    const strangers = [...this.newest].filter(([entity, version]) => !(version <= (sent.get(entity) ?? 0)));
    return [
      ...this.faults,
      ...lost.map(({ entity, version }) => `lost version ${version} of ${entity}`),
      ...strangers.map(
        ([entity, version]) => `got version ${version} of ${entity}, which was not sent to it`,
      ),
    ].map((finding) => `${this.terms.name}: ${finding}`);
  }
}
