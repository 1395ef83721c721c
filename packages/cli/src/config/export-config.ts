import { Config, isRecord, type Kind, mapMarked, type Names, type Path } from "@cartwire/contracts";
import { stringify } from "yaml";

export interface ExportedConfig {
  value: unknown;
  yaml: string;
  /** The value behind each placeholder. `config apply` falls back on these, so an export applies as it is. */
  secrets: Record<string, string>;
}

/** Entries go by their id, not their position, so that reordering the file cannot swap two secrets. */
function variableFor(config: unknown, path: Path): string {
  let node: unknown = config;
  const words = path.map((step) => {
    node = (node as Record<string | number, unknown>)[step];
    if (typeof step === "string") return step.replace(/[A-Z]/g, "_$&");
    // Doubling keeps the ids a-b and a_b apart.
    return isRecord(node) && typeof node.id === "string" ? node.id.replaceAll("_", "__") : step;
  });
  return words.join("_").replace(/\W/g, "_").toUpperCase();
}

/** What stands for a store's first webhook secret. */
export function placeholderFor(id: string): string {
  return `\${${variableFor({ stores: [{ id, webhookSecrets: [""] }] }, ["stores", 0, "webhookSecrets", 0])}}`;
}

/** Also under the ids that a renamed entry has had, so that an export from before a rename still applies. */
export function storedSecrets(config: Config, names: Names): Record<string, string> {
  const earlier = (kind: Kind, id: string): string[] => names.find(kind, names.keyOf(kind, id))?.former ?? [];
  const renamed = <Entry extends { id: string }>(kind: Kind, entries: Entry[]): Entry[] =>
    entries.flatMap((entry) => [entry.id, ...earlier(kind, entry.id)].map((id) => ({ ...entry, id })));
  const [stores, destinations] = [
    renamed("store", config.stores),
    renamed("destination", config.destinations),
  ];
  return exportConfig({ ...config, stores, destinations }).secrets;
}

export function exportConfig(config: Config): ExportedConfig {
  const secrets: Record<string, string> = {};
  mapMarked(Config, config, "secret", (secret, path) => (secrets[variableFor(config, path)] = secret));
  const escaped: Config = JSON.parse(JSON.stringify(config).replaceAll("${", () => "$${"));
  const value = mapMarked(Config, escaped, "secret", (_secret, path) => `\${${variableFor(config, path)}}`);
  return { value, yaml: stringify(value, { lineWidth: 0, aliasDuplicateObjects: false }), secrets };
}
