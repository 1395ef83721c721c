import { CHECKOUT_JOB, RECONCILER_JOB } from "@cartwire/contracts/shops";
import { gate } from "@cartwire/harness/fixtures.ts";
import { startSystem } from "@cartwire/harness/system.ts";
import { runJob } from "@cartwire/runtime";
import { Diary } from "../model/diary.ts";
import { factOf } from "../model/facts.ts";
import { DAY, HOUR, iso, MINUTE } from "../model/time.ts";
import { newCast } from "./cast.ts";
import { ACTITO_TOKEN, configFor } from "./config.ts";
import { DESTINATIONS, emptyPartners, startDestinations, startShops } from "./partners.ts";
import { EXPIRING, storageOf, until } from "./storage.ts";

/** So long ago that no run's clock overtakes that of NATS, by which the reconciler enters the inbox. */
const FIRST_DAY = "2001-03-02T10:00:00Z";

/** The real system between its shops and partners. All that is done to it is written in the diary. */
export class World {
  now = Date.parse(FIRST_DAY);
  crowds = 0;

  static async start() {
    const system = await startSystem({ now: FIRST_DAY, env: { LOG_LEVEL: "error" } });
    const [{ partners, blocks }, shops] = [await startDestinations(), await startShops()];
    for (const shop of Object.values(shops))
      Object.assign(shop, { now: () => system.clock.now(), scopes: [...shop.scopes, "read_all_orders"] });
    await system.configure(configFor(partners, blocks, shops, 0));
    const replica = await system.start();
    const world = Object.assign(new World(), { system, partners, blocks, shops, replica });
    world.storage = storageOf(system.broker);
    world.watchPartners();
    return world;
  }

  /** Clears the stage for a new crowd. Cartwire went live an hour ago, and its reconciler meets the stores now. */
  async reset() {
    this.pass(DAY);
    const liveSince = this.now - HOUR;
    this.diary = new Diary({ liveSince, knownSince: this.now });
    Object.assign(this, { cast: newCast(++this.crowds), story: [], calls: [], findings: [] });
    Object.assign(this, { unrouted: new Set(), earliest: {}, startedAt: this.now });
    emptyPartners(this.partners);
    this.system.logs.length = 0;
    await this.storage.purge([...EXPIRING[400], "TRAIL", "DEAD_LETTERS", "AUDIT", "KV_reconciled"]);
    await this.system.configure(configFor(this.partners, this.blocks, this.shops, liveSince));
    await this.job(RECONCILER_JOB, { action: "reconcile" });
  }

  /** Notes each call that a partner takes. One that is down keeps its callers waiting, and then fails them. */
  watchPartners() {
    const { cdp, actito } = this.partners;
    const note = (partner, call) =>
      this.calls.push({ partner, ...call, earliest: this.earliest[partner] ?? 0, moment: this.diary.moment });
    for (const partner of DESTINATIONS) {
      this.partners[partner].fault = ({ method, path, query, body }) => {
        if (this.outage?.partner === partner) {
          this.outage.inHand = true;
          return this.outage.opened.then(() => ({ status: 503 }));
        }
        const before = partner === "cdp" && cdp.profiles.find((one) => path.endsWith(`/${one.ProfileId}`));
        if (partner !== "actito")
          note(partner, { method, path, query, body, before: structuredClone(before) });
      };
    }
    // At the tables, where the rows of an import pass too.
    const write = actito.tables.write.bind(actito.tables);
    actito.tables.write = (table, mode, body) => {
      const error = write(table, mode, body);
      if (!error) note("actito", { method: "POST", table, body });
      return error;
    };
  }

  pass(time) {
    this.now += time;
    this.system.clock.set(iso(this.now));
  }

  note(entry) {
    this.diary.entries.push({ ...entry, now: this.now });
  }

  tell(shopper, line) {
    this.story.push({ shopper, line });
  }

  /** A pair's messages are routed one by one, so that the diary's order is the order in which Cartwire learns. */
  async hear(shopper, messages, origin, deliver) {
    if (this.unrouted.has(shopper.id)) await this.routed();
    for (const message of messages) {
      const fact = factOf(message);
      const isHistory = origin === "reconcile" && fact.createdAt < this.diary.knownSince;
      this.note({ ...fact, shopper, origin: isHistory ? "backfill" : origin });
    }
    await deliver();
    this.unrouted.add(shopper.id);
    if (this.outage) await until("a call is in hand", () => this.outage.inHand || this.storage.isIdle());
  }

  post(shopper, message, times = 1) {
    const { topic, body, at } = message;
    const options = { store: shopper.store.id, headers: { "x-shopify-triggered-at": iso(at) } };
    return this.hear(shopper, [message], "webhook", async () => {
      const posts = Array.from({ length: times }, () => this.system.send(topic, body, options));
      for (const { status } of await Promise.all(posts))
        if (status !== 200)
          this.findings.push({ shopper, promise: `${topic} gets 200`, detail: `${status}` });
    });
  }

  /** The Admin API lists only these records meanwhile, so that a command touches one life. */
  async listing({ store }, records, work) {
    Object.assign(this.shops[store.id], records);
    await work();
    Object.assign(this.shops[store.id], { customers: [], orders: [], checkouts: [] });
  }

  async job(spec, request) {
    for (const { error } of await runJob(this.system.broker, spec, request))
      if (error) throw new Error(error);
  }

  /** `action` is reconcile or backfill. */
  fetch(shopper, action, { customers, orders }) {
    const request = { action, store: shopper.store.id, since: iso(this.startedAt - 1000 * DAY) };
    const messages = [
      ...customers.map((body) => ({ topic: "customers/create", body })),
      ...orders.map((body) => ({ topic: "orders/create", body })),
    ];
    return this.listing(shopper, { customers, orders }, () =>
      this.hear(shopper, messages, action, () => this.job(RECONCILER_JOB, request)),
    );
  }

  async poll(shopper, body) {
    await this.storage.purge(["KV_checkout_watermarks"]);
    await this.listing(shopper, { checkouts: [body] }, () =>
      this.hear(shopper, [{ topic: "checkouts", body }], "poll", () =>
        this.job(CHECKOUT_JOB, { store: shopper.store.id }).catch((error) => {
          // A poll passes on a checkout without its link, and then fails.
          if (body.abandoned_checkout_url || !error.message.includes("recovery URL")) throw error;
        }),
      ),
    );
  }

  async reportFromActito({ store }, { yes, at, address }) {
    const data = { newsletter: yes, businessKey: address, dataCollectionMoment: iso(at) };
    const { status } = await fetch(
      `http://127.0.0.1:${this.replica.publicPort}/webhooks/actito/${store.id}`,
      {
        method: "POST",
        headers: { "x-authorization": ACTITO_TOKEN },
        body: JSON.stringify({ id: at, tableId: "1", operation: "UPDATED_SUBSCRIPTION", data }),
      },
    );
    if (status !== 200) throw new Error(`Actito's webhook got ${status}.`);
  }

  /** An operation of the admin API, through all its pages. */
  async operate(path, body) {
    const { code, next, ...answer } = await this.replica.api(path, { body });
    if (code !== 200) throw new Error(`${path} answered ${code}: ${JSON.stringify(answer)}`);
    return next ? this.operate(path, { ...body, cursor: next, run: answer.run }) : answer;
  }

  async routed() {
    await until("the router has caught up", this.storage.isRouted);
    this.unrouted.clear();
  }

  fail(partner, shopper) {
    this.tell(shopper, `(${partner} goes down)`);
    this.outage = { partner, shopper, ...gate() };
  }

  /** Whatever the partner takes from now on was decided in the knowledge of all that has happened. */
  async recover() {
    if (!this.outage) return;
    await this.routed();
    this.note({ kind: "recovery", partner: this.outage.partner });
    this.earliest[this.outage.partner] = this.diary.moment;
    this.tell(this.outage.shopper, `(${this.outage.partner} is back)`);
    this.outage.open();
    this.outage = undefined;
  }

  /** Ends any outage and waits until all work is done, letting time pass for Actito's imports. */
  async calm() {
    await this.recover();
    await until("the queues are empty", this.storage.isIdle);
    await until("Actito's imports have landed", async () => {
      const batch = await this.storage.pendingImport();
      if (batch && !batch.open)
        this.pass(Math.max(1, Math.ceil((batch.notBefore - this.now) / MINUTE)) * MINUTE);
      // An open batch can be waiting for the oldest of a table's twelve imports to be a day old.
      for (const times of Object.values(batch?.open ? batch.uploads : {})) {
        const recent = times.filter((time) => time > this.now - DAY);
        if (recent.length >= 12) this.pass(Math.ceil((recent[0] + DAY - this.now) / MINUTE) * MINUTE);
      }
      return !batch;
    });
    // The stand-in has no calendar, and would count its twelve imports a day for ever.
    this.partners.actito.executions.length = 0;
    this.note({ kind: "calm" });
    this.unrouted.clear();
    for (const partner of DESTINATIONS) this.earliest[partner] = this.diary.moment;
  }
}
