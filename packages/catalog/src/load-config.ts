import { Config, describeIssues } from "@cartwire/contracts";
import type { Catalog, Document } from "./catalog.ts";
import type { Keyring } from "./keyring.ts";
import { GENERATION, SETTINGS, WRITE_ORDER, withSecrets } from "./sections.ts";

/** Changes with every apply that changes something; 0 before the first. */
export async function loadGeneration(catalog: Catalog): Promise<number> {
  return (await catalog.collection(GENERATION).get("config"))?.revision ?? 0;
}

/** They hold no secret, so they need no key. */
export async function loadRoutes(catalog: Catalog): Promise<Config["routes"]> {
  return Config.shape.routes.parse((await catalog.collection(SETTINGS).get("routes"))?.value.routes);
}

export async function loadConfig(catalog: Catalog, keys: Keyring): Promise<Config> {
  const config: Document = {};
  for (const section of WRITE_ORDER.toReversed()) {
    const stored = await catalog.collection(section).list();
    const documents = stored.map(({ value }) => withSecrets(section, value, keys.unseal));
    if (section === SETTINGS) Object.assign(config, ...documents.map(({ id: _id, ...setting }) => setting));
    else config[section.field ?? section.name] = documents;
  }
  const parsed = Config.safeParse(config);
  if (!parsed.success)
    throw new Error(`the stored configuration is not valid: ${describeIssues(parsed.error)}`);
  return parsed.data;
}
