import type { Service } from "@cartwire/runtime";

function identifier(name: string): string {
  return name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}

/** Commands are imported apart from their services, so that `--help` loads none of those. */
export function serviceList(services: Service[]): string {
  const withCommands = services.filter(({ commands }) => commands).map(({ name }) => name);
  return [
    "// Generated from the folders of services/ by `npm run generate`.",
    ...withCommands.map(
      (name) => `import { commands as ${identifier(name)} } from "@cartwire/${name}/commands/index";`,
    ),
    "",
    "export const SERVICES = {",
    ...services.map(({ name }) => `  "${name}": () => import("@cartwire/${name}"),`),
    "};",
    "",
    `export const COMMANDS = [${withCommands.map(identifier).join(", ")}];`,
    "",
  ].join("\n");
}

/** The command's package.json, depending on every service. */
export function withServiceDependencies(manifest: string, services: Service[]): string {
  const parsed = JSON.parse(manifest);
  const own = services.map(({ name }) => [`@cartwire/${name}`, "workspace:*"]);
  const sorted = [...Object.entries(parsed.dependencies), ...own].sort(([a], [b]) =>
    String(a) < String(b) ? -1 : 1,
  );
  return `${JSON.stringify({ ...parsed, dependencies: Object.fromEntries(sorted) }, null, 2)}\n`;
}
