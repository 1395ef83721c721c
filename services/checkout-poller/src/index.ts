import { CART_QUEUE, Checkout, decodeRouted, destinationsFor, INBOX, TOKENS } from "@cartwire/contracts";
import { ORDERED_CHECKOUTS } from "@cartwire/contracts/shoppers";
import { CHECKOUT_JOB, INSTALLS } from "@cartwire/contracts/shops";
import { consume, type Service, serveJobs } from "@cartwire/runtime";
import {
  lastRuns,
  type PolledStore,
  runForStores,
  runOnSchedule,
  SHOP_ALERTS,
  type StoreJob,
} from "@cartwire/shopify";
import { commands } from "./commands/index.ts";
import { ImageCache } from "./images.ts";
import { PUBLISHED, poll } from "./poll.ts";
import { CARTS, watchCart } from "./pushed-carts.ts";
import { WATERMARKS } from "./window.ts";
import { pollDrafts } from "./woocommerce-drafts.ts";

const LAST_POLLS = lastRuns("last_checkout_polls");

export const service: Service = {
  name: "checkout-poller",
  queues: [CART_QUEUE],
  jobs: [CHECKOUT_JOB],
  access: {
    owns: [LAST_POLLS, WATERMARKS, PUBLISHED, CARTS],
    reads: [ORDERED_CHECKOUTS],
    shares: [TOKENS, INSTALLS],
    publishes: [INBOX],
  },
  deployment: { callsPartners: true },
  alerts: SHOP_ALERTS,
  commands,
  start(context) {
    const images = new ImageCache(context);
    const isWanted = ({ id }: PolledStore): boolean =>
      destinationsFor(context.config.current.routes, id, "checkout.abandoned").length > 0;
    const job = (byCommand: boolean): StoreJob => ({
      name: "checkouts",
      providers: ["shopify", "woocommerce"],
      async run(store, signal) {
        if (!isWanted(store))
          return { counts: {}, note: "skipped, because no route takes checkout.abandoned" };
        return store.provider === "woocommerce"
          ? pollDrafts(context, store, signal, byCommand)
          : poll(context, images, store, signal, byCommand);
      },
    });
    runOnSchedule(context, job(false), LAST_POLLS, (store) =>
      isWanted(store) ? store.admin.checkoutPollMinutes : 0,
    );
    consume(context, {
      queue: CART_QUEUE,
      read: (data) => decodeRouted(Checkout, data),
      handle: (cart) => watchCart(context, cart),
    });
    serveJobs(context, CHECKOUT_JOB, ({ store }, run) => runForStores(context, job(true), store, run));
  },
};
