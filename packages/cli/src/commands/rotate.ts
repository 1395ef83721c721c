import { randomBytes } from "node:crypto";
import { resealCatalog } from "@cartwire/catalog";
import { readKept, writeKept } from "@cartwire/commands/data-folder";
import { count, report } from "@cartwire/commands/output";
import { DEFAULT_DATA_FOLDER, type Remote, type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import { TOKENS } from "@cartwire/contracts";
import { SEALED_BUCKETS } from "@cartwire/contracts/webhooks";
import { audit } from "@cartwire/operations";
import { openKeyring, resealHashingKey } from "@cartwire/runtime";
import { resealGrants } from "@cartwire/shopify";

async function resealAll(remote: Remote): Promise<number> {
  const { broker } = remote;
  const keys = await openKeyring(broker, remote.settings);
  const { main, copy } = await remote.catalogs();
  await resealHashingKey(broker, keys);
  if (copy) await resealCatalog(copy, keys);
  const resealed = (await resealCatalog(main, keys)) + (await resealGrants({ broker, keys }));
  for (const spec of SEALED_BUCKETS) {
    const bucket = await broker.bucket(spec);
    for (const { key, value } of await bucket.list())
      await bucket.update(key, (sealed = value) => keys.seal(keys.unseal(sealed, key), key));
  }
  await broker.bucket(TOKENS);
  await broker.manager.streams.purge(`KV_${TOKENS.name}`);
  return resealed;
}

/** Both keys are at hand throughout, so an interruption leaves everything readable. */
export function rotate(options: RemoteOptions): Promise<void> {
  const folder = options.data ?? DEFAULT_DATA_FOLDER;
  const isGenerated = !process.env.CARTWIRE_SECRET_KEY;
  return withRemote(options, async (remote) => {
    let { settings } = remote;
    if (isGenerated) {
      // Only one earlier key is kept, so whatever the last rotation left under it must move first.
      await resealAll(remote);
      const keys = {
        CARTWIRE_SECRET_KEY: randomBytes(32).toString("hex"),
        CARTWIRE_PREVIOUS_SECRET_KEY: settings.CARTWIRE_SECRET_KEY,
      };
      await writeKept(folder, "secrets", { ...(await readKept(folder, "secrets")), ...keys });
      settings = { ...settings, ...keys };
    } else if (!settings.CARTWIRE_PREVIOUS_SECRET_KEY) {
      throw new Error(
        "First restart every service with the new key in CARTWIRE_SECRET_KEY and the old one in CARTWIRE_PREVIOUS_SECRET_KEY. Then run this with both.",
      );
    }

    const resealed = await resealAll({ ...remote, settings });
    await audit(remote, "secrets rotate", { resealed });
    const next = isGenerated
      ? "Restart `cartwire up` now."
      : "You can now remove CARTWIRE_PREVIOUS_SECRET_KEY.";
    report(
      options,
      { resealed },
      () => `${count(resealed, "credential")} encrypted under the new key. ${next}`,
    );
  });
}
