import fc from "fast-check";
import { MINUTE } from "../model/time.ts";
import { NAMES } from "../world/cast.ts";
import { changeEmail, changePhone, leave, rename } from "./account.ts";
import { abandonCheckout, changeOrder, order } from "./buying.ts";
import {
  chooseAtPartner,
  chooseAtShop,
  optOutAndRestore,
  optOutPastValidation,
  showAsNeverAsked,
} from "./consent.ts";
import { ENTRANCE, enter } from "./entrance.ts";
import { backfill, catchUp, erase, expire, reconcile, replay, waitForDays } from "./operating.ts";
import { mostly } from "./send.ts";

/** An act has a `weight`, the choices that it is made `with`, a condition `when` it can happen, and `run`. */
const ACTS = [
  [rename, changeEmail, changePhone, leave],
  [chooseAtShop, showAsNeverAsked, chooseAtPartner, optOutPastValidation, optOutAndRestore],
  [order, changeOrder, abandonCheckout],
  [catchUp, reconcile, backfill, replay, waitForDays, expire, erase],
].flat();

const ACT = fc.oneof(
  ...ACTS.map((act) => ({
    weight: act.weight * 10,
    arbitrary: fc.record(act.with ?? {}).map((choices) => ({ act, choices })),
  })),
);

/** The command: a few acts in one shopper's life, perhaps while a partner is down. Nothing settles after it. */
class Scene {
  constructor(script) {
    Object.assign(this, script);
  }

  /** While a failure is being shrunk, only its own pair and the passing of time are on stage. */
  actsFor({ focus }) {
    return this.acts.filter(({ act }) => act.touchesAll || (focus?.includes(this.name) ?? true));
  }

  check(stage) {
    return this.actsFor(stage).length > 0;
  }

  async run(stage, world) {
    const shopper = world.cast[this.name];
    if (this.outage !== "none") world.fail(this.outage, shopper);
    world.pass(MINUTE);
    if (!shopper.customer) await enter(world, shopper, this.entrance);
    for (const { act, choices } of this.actsFor(stage)) {
      if (act.when && !act.when(shopper, world)) continue;
      world.pass(MINUTE);
      shopper.acts += 1;
      await act.run(world, shopper, choices);
    }
    await world.recover();
  }

  toString() {
    return JSON.stringify({
      ...this,
      acts: this.acts.map(({ act, choices }) => [ACTS.indexOf(act), choices]),
    });
  }
}

const SCENE = fc.record({
  name: fc.constantFrom(...NAMES),
  entrance: ENTRANCE,
  outage: mostly({ none: 9, sfmc: 4, cdp: 2, cds: 1, actito: 1, hook: 1 }),
  acts: fc.array(ACT, { minLength: 1, maxLength: 5 }),
});

export const SCENES = fc.commands([SCENE.map((script) => new Scene(script))], {
  maxCommands: 60,
  size: "max",
  disableReplayLog: true,
});
