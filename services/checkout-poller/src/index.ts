import { CART_QUEUE, CHECKOUT_JOB, Checkout, decodeRouted, destinationsFor } from "@cartwire/contracts";
import { consume, type Service, serveJobs } from "@cartwire/runtime";
import { type PolledStore, runForStores, runOnSchedule, type StoreJob } from "@cartwire/shopify";
import { ImageCache } from "./images.ts";
import { poll } from "./poll.ts";
import { watchCart } from "./pushed-carts.ts";

export const checkoutPoller: Service = {
  name: "checkout-poller",
  start(context) {
    const images = new ImageCache(context);
    const isWanted = ({ id }: PolledStore): boolean =>
      destinationsFor(context.config.current.routes, id, "checkout.abandoned").length > 0;
    const job = (byCommand: boolean): StoreJob => ({
      name: "checkouts",
      run: async (store, signal) =>
        isWanted(store)
          ? poll(context, images, store, signal, byCommand)
          : { counts: {}, note: "skipped, because no route takes checkout.abandoned" },
    });
    runOnSchedule(context, job(false), (store) => (isWanted(store) ? store.admin.checkoutPollMinutes : 0));
    consume(context, {
      queue: CART_QUEUE,
      read: (data) => decodeRouted(Checkout, data),
      handle: (cart) => watchCart(context, cart),
    });
    serveJobs(context, CHECKOUT_JOB, ({ store }, run) => runForStores(context, job(true), store, run));
  },
};
