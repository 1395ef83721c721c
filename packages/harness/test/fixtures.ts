import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

export const SECRET_KEY = "a-key-for-tests-that-is-long-enough";
export const READER_TOKEN = "a-token-that-only-reads";
export const ADMIN_TOKEN = "a-token-for-tests";

/** Short waits, so that what takes minutes in production takes moments. */
export const QUICK = {
  CARTWIRE_HOST: "127.0.0.1",
  CARTWIRE_PORT: "0",
  CARTWIRE_ADMIN_PORT: "0",
  CARTWIRE_RETRY_MS: "20",
  CARTWIRE_ACK_WAIT_MS: "3000",
  CARTWIRE_LEASE_MS: "1500",
  CARTWIRE_SHUTDOWN_MS: "3000",
};

export function storeConfig(id = "acme-fr", changes = {}) {
  return {
    id,
    domain: `${id}.myshopify.com`,
    webhookSecrets: [`secret of ${id}`],
    brandOrgCode: "FRAACM",
    marketCode: "FRA",
    languageCode: "FRE",
    vendor: "Acme",
    txnSourceCode: "FRAACMSHOPTXN",
    customerAccountSource: "FRAACMSHOPCUST",
    shippingAccountSource: "FRAACMSHOPSHIP",
    orderFilePrefix: id.toUpperCase(),
    ...changes,
  };
}

export function shopOf(store, port) {
  return {
    url: `http://127.0.0.1:${port}/webhooks/shopify`,
    domain: `${store}.myshopify.com`,
    secret: `secret of ${store}`,
  };
}

export async function scratchFolder() {
  const folder = await mkdtemp(join(tmpdir(), "cartwire-test-"));
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  return folder;
}

/** Stops a server when the test ends, after everything that was started later. */
export async function owned(starting) {
  const server = await starting;
  onTestFinished(() => server.stop());
  return server;
}

/** A clock that runs, and can be set. */
export function settableClock(start) {
  let offset = Date.parse(start) - Date.now();
  return {
    now: () => Date.now() + offset,
    set(time) {
      offset = Date.parse(time) - Date.now();
    },
  };
}

/** A promise that the test resolves, to hold something at a chosen point. */
export function gate() {
  let open;
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return { opened, open };
}

export function range(count, first = 1) {
  return Array.from({ length: count }, (_, index) => first + index);
}
