/**
 * All that has happened, in order: what Cartwire has heard of each shopper, what they told a partner, and
 * what befell everybody. A place in it is a moment, and every promise is a function of the entries so far.
 */
export class Diary {
  entries = [];

  constructor({ liveSince, knownSince }) {
    Object.assign(this, { liveSince, knownSince });
  }

  get moment() {
    return this.entries.length;
  }

  /** What counts of a shopper at a moment. An erasure voids all that they said before it, whenever it comes. */
  view(shopper, moment = this.moment) {
    const past = this.entries.slice(0, moment);
    const own = past.filter((entry) => (entry.shopper ?? shopper) === shopper);
    const erasure = own.findLast(({ kind }) => kind === "erasure");
    const facts = own.filter((fact) => !erasure || !(fact.at <= erasure.now));
    const all = (wanted) => facts.filter(({ kind }) => kind === wanted);
    return { shopper, facts, all, erasure, now: past.at(-1)?.now, liveSince: this.liveSince };
  }

  /** Each view that Cartwire can have had when it decided on a call that a partner took. */
  viewsBehind(shopper, { earliest, moment }) {
    return Array.from({ length: moment - earliest + 1 }, (_, step) => this.view(shopper, earliest + step));
  }

  /** The views at which nothing was under way, so that all that was due had been done. */
  calmViews(shopper) {
    return this.entries.flatMap(({ kind }, index) => (kind === "calm" ? this.view(shopper, index + 1) : []));
  }
}
