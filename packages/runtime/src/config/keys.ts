import { type Keyring, keyring, newHashingKey } from "@cartwire/catalog";
import { KEYS, type Settings } from "@cartwire/contracts";
import type { Broker } from "../broker/broker.ts";

const HASHING = "hashing";

/** The hashing key is stored, sealed, so that hashes stay the same when the secret key is rotated. */
export async function openKeyring(broker: Broker, settings: Settings): Promise<Keyring> {
  const { CARTWIRE_SECRET_KEY: key, CARTWIRE_PREVIOUS_SECRET_KEY: previous } = settings;
  if (!key) throw new Error("Set CARTWIRE_SECRET_KEY to the key that the services run with.");
  const { seal, unseal } = keyring(key, { previous });
  const sealed = await (await broker.bucket(KEYS)).update(
    HASHING,
    (known) => known ?? seal(newHashingKey(), HASHING),
  );
  return keyring(key, { previous, hashingKey: unseal(sealed, HASHING) });
}

export async function resealHashingKey(broker: Broker, { seal, unseal }: Keyring): Promise<void> {
  await (await broker.bucket(KEYS)).update(HASHING, (sealed = "") => seal(unseal(sealed, HASHING), HASHING));
}

/** A search term as the trail holds it: keyed, and so short that it only narrows a search down. */
export function termHash(keys: Keyring, term: string): number {
  return Number.parseInt(keys.hash("term", term).slice(0, 8), 16);
}
