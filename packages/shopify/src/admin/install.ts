import { digestOf, isoTime } from "@cartwire/contracts";
import { INSTALLS } from "@cartwire/contracts/shops";
import type { Context } from "@cartwire/runtime";
import { z } from "zod";
import type { PolledStore } from "./polled-store.ts";

export const TokenReply = z.object({
  access_token: z.string().min(1),
  expires_in: z.coerce.number().positive().nullish(),
  refresh_token: z.string().nullish(),
});
export type TokenReply = z.infer<typeof TokenReply>;

type Storage = Pick<Context, "broker" | "keys" | "clock">;

/** By domain and app, because a grant belongs to those and not to our name for the store. */
function keyOf({ domain, admin }: PolledStore): string {
  return digestOf(domain, admin.clientId ?? "");
}

export async function loadGrant(
  { broker, keys }: Storage,
  store: PolledStore,
): Promise<TokenReply | undefined> {
  const sealed = (await (await broker.bucket(INSTALLS)).get(keyOf(store)))?.value.grant;
  return sealed === undefined ? undefined : JSON.parse(keys.unseal(sealed, keyOf(store)));
}

/** The pair of tokens is one write. A refresh names the grant that it `replaces`, so that it cannot undo a new install. */
export async function saveGrant(
  storage: Storage,
  store: PolledStore,
  grant: TokenReply,
  replaces?: TokenReply,
): Promise<void> {
  const { broker, keys, clock } = storage;
  const key = keyOf(store);
  await (await broker.bucket(INSTALLS)).update(key, (install = {}) => {
    const sealed = keys.seal(JSON.stringify(grant), key);
    if (!replaces) return { grant: sealed, confirmedAt: isoTime(clock.now()) };
    return install.grant && keys.unseal(install.grant, key) === JSON.stringify(replaces)
      ? { ...install, grant: sealed }
      : install;
  });
}

/** Seals every grant afresh under the current key, and gives their number. */
export async function resealGrants({ broker, keys }: Pick<Storage, "broker" | "keys">): Promise<number> {
  const installs = await broker.bucket(INSTALLS);
  const granted = (await installs.list()).filter(({ value }) => value.grant);
  for (const { key } of granted) {
    await installs.update(key, (install = {}) => ({
      ...install,
      grant: install.grant && keys.seal(keys.unseal(install.grant, key), key),
    }));
  }
  return granted.length;
}

function credentialsOf({ admin }: PolledStore): string {
  return digestOf(admin.accessToken ?? "", admin.clientSecret ?? "");
}

/** False for news that is older than the last sign of the app being installed. */
export async function markUninstalled({ broker }: Storage, store: PolledStore, at: string): Promise<boolean> {
  const install = await (await broker.bucket(INSTALLS)).update(keyOf(store), (before = {}) =>
    at < (before.confirmedAt ?? "") ? before : { uninstalled: { at, credentials: credentialsOf(store) } },
  );
  return install.uninstalled !== undefined;
}

export async function confirmInstall({ broker, clock }: Storage, store: PolledStore): Promise<void> {
  const confirmedAt = isoTime(clock.now());
  await (await broker.bucket(INSTALLS)).update(keyOf(store), (before) => ({
    grant: before?.grant,
    confirmedAt,
  }));
}

/** New credentials in the configuration mean a new install. */
export async function isUninstalled({ broker }: Storage, store: PolledStore): Promise<boolean> {
  const install = await (await broker.bucket(INSTALLS)).get(keyOf(store));
  return install?.value.uninstalled?.credentials === credentialsOf(store);
}
