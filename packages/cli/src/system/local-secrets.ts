import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { keyring, loadConfig, loadGeneration, WrongKeyError } from "@cartwire/catalog";
import { keptFile, readKept, writeKept } from "@cartwire/commands/data-folder";
import { type Environment, KEYS } from "@cartwire/contracts";
import { openKeyring, type Starting } from "@cartwire/runtime";

const GENERATED = [
  "CARTWIRE_SECRET_KEY",
  "CARTWIRE_ADMIN_TOKEN",
  "CARTWIRE_READONLY_TOKEN",
  "CARTWIRE_VALIDATOR_TOKEN",
];

export interface LocalSecrets {
  /** What the folder holds, and new values for what neither it nor the environment has. */
  values: Environment;
  /** Writes the new values, but only once the key has proved to fit what is stored. */
  keep(starting: Starting): Promise<void>;
  /** Throws the error again, and for a wrong key says where it came from and what to do. */
  explain(error: unknown): never;
}

export async function openSecrets(folder: string, given: Environment): Promise<LocalSecrets> {
  const file = keptFile(folder, "secrets");
  const kept = await readKept(folder, "secrets");
  const missing = GENERATED.filter((name) => !given[name] && !kept[name]);
  const made = Object.fromEntries(missing.map((name) => [name, randomBytes(32).toString("hex")]));
  const values = { ...kept, ...made };

  async function tryKey({ broker, catalogs: { main } }: Starting): Promise<void> {
    if ((await (await broker.bucket(KEYS)).list()).length > 0) await openKeyring(broker, broker.settings);
    // A catalog in MongoDB can be older than the NATS beside it.
    else if (made.CARTWIRE_SECRET_KEY && (await loadGeneration(main)) > 0)
      await loadConfig(main, keyring(made.CARTWIRE_SECRET_KEY));
  }

  function whatIsWrong(): string {
    if (given.CARTWIRE_SECRET_KEY)
      return `CARTWIRE_SECRET_KEY is not the key that the stored data is encrypted under. Set the right one, or unset it to use ${file}.`;
    const lack = kept.CARTWIRE_SECRET_KEY ? "holds another" : existsSync(file) ? "lacks it" : "is missing";
    return (
      `The stored data is encrypted under a key, and ${file} ${lack}. The file was left as it is. ` +
      "Put back a copy, such as the one in a backup, or set CARTWIRE_SECRET_KEY. " +
      "If the key is lost for good, start again on empty storage and apply the configuration anew."
    );
  }

  return {
    values,
    async keep(starting): Promise<void> {
      if (missing.length === 0) return;
      await starting.patiently("check the secret key", () => tryKey(starting));
      await starting.patiently(`write ${file}`, () => writeKept(folder, "secrets", values));
    },
    explain(error): never {
      throw error instanceof WrongKeyError ? new Error(whatIsWrong()) : error;
    },
  };
}
