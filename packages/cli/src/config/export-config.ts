import { Config, isRecord, mapMarked, type Path } from "@cartwire/contracts";
import { stringify } from "yaml";

export interface ExportedConfig {
  value: unknown;
  yaml: string;
  /** The value behind each placeholder. `config apply` falls back on these, so an export applies as it is. */
  secrets: Record<string, string>;
}

/** Entries go by their id, not their position, so that reordering the file cannot swap two secrets. */
function variableFor(config: Config, path: Path): string {
  let node: unknown = config;
  const words = path.map((step) => {
    node = (node as Record<string | number, unknown>)[step];
    if (typeof step === "string") return step.replace(/[A-Z]/g, "_$&");
    // Doubling keeps the ids a-b and a_b apart.
    return isRecord(node) && typeof node.id === "string" ? node.id.replaceAll("_", "__") : step;
  });
  return words.join("_").replace(/\W/g, "_").toUpperCase();
}

export function exportConfig(config: Config): ExportedConfig {
  const secrets: Record<string, string> = {};
  mapMarked(Config, config, "secret", (secret, path) => (secrets[variableFor(config, path)] = secret));
  const escaped: Config = JSON.parse(JSON.stringify(config).replaceAll("${", () => "$${"));
  const value = mapMarked(Config, escaped, "secret", (_secret, path) => `\${${variableFor(config, path)}}`);
  return { value, yaml: stringify(value, { lineWidth: 0, aliasDuplicateObjects: false }), secrets };
}
