import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { SERVICE_NAMES } from "@cartwire/cli";
import { Destination } from "@cartwire/contracts";
import { expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const SERVICES = readdirSync(join(ROOT, "services"));

/** The imports in a file of `owner` that reach a service by name, or leave `owner` by a relative path. */
function trespasses(owner, file, source) {
  const specifiers = [...source.matchAll(/(?:from|import|require)\s*\(?\s*"([^"]+)"/g)].map(
    ([, specifier]) => specifier,
  );
  return specifiers.filter((specifier) =>
    specifier.startsWith(".")
      ? relative(owner, resolve(dirname(file), specifier)).startsWith("..")
      : SERVICES.includes(/^@cartwire\/([^/]+)/.exec(specifier)?.[1]),
  );
}

test("no service imports another, and of the packages only the command imports one", () => {
  const packages = readdirSync(join(ROOT, "packages")).filter(
    (name) => !["cli", "e2e", "harness"].includes(name),
  );
  const owners = [
    ...SERVICES.map((name) => join(ROOT, "services", name)),
    ...packages.map((name) => join(ROOT, "packages", name)),
  ];
  const found = owners.flatMap((owner) =>
    readdirSync(join(owner, "src"), { recursive: true })
      .filter((name) => /\.tsx?$/.test(name))
      .map((name) => join(owner, "src", name))
      .flatMap((file) =>
        trespasses(owner, file, readFileSync(file, "utf8")).map((specifier) => `${file}: ${specifier}`),
      ),
  );
  expect(found).toEqual([]);
});

test("that check sees an import by name, by path and at run time", () => {
  const source =
    'import { a } from "@cartwire/router"; import "../../router/src/route.ts"; await import("@cartwire/notifier");';
  expect(
    trespasses("/services/one", "/services/one/src/index.ts", `${source} import "./own.ts";`),
  ).toHaveLength(3);
});

test("the sandbox shares no code with the product, and `serve` knows every service", () => {
  expect(readFileSync(join(ROOT, "packages/sandbox/package.json"), "utf8")).not.toContain("workspace:");
  expect(SERVICE_NAMES.toSorted()).toEqual(SERVICES);
});

const manifest = (folder) => JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8"));
const ownDependencies = (folder) =>
  Object.keys(manifest(folder).dependencies ?? {}).flatMap(
    (name) => /^@cartwire\/(.+)/.exec(name)?.[1] ?? [],
  );

test("each package imports only what the architecture's table allows it", () => {
  const page = readFileSync(join(ROOT, "docs/concepts/architecture.md"), "utf8");
  const quoted = (cell) => [...cell.matchAll(/`([\w-]+)`/g)].map(([, name]) => name);
  const table = page.slice(page.indexOf("| In `packages/`"), page.indexOf("## Messages"));
  const rows = table
    .split("\n")
    .slice(2)
    .filter((line) => line.startsWith("|"))
    .map((line) => line.split("|").slice(1));
  expect(rows.flatMap(([names]) => quoted(names)).sort()).toEqual(readdirSync(join(ROOT, "packages")));
  for (const [names, , allowed] of rows.filter(([, , allowed]) => !allowed.includes("Anything")))
    for (const name of quoted(names))
      expect(["contracts", ...quoted(allowed)], name).toEqual(
        expect.arrayContaining(ownDependencies(`packages/${name}`)),
      );
});

test("the runtime and the router name no type of destination, and every service has tests", () => {
  const types = Destination.options.map(({ shape }) => `"${shape.type.value}"`);
  const named = ["packages/runtime/src", "services/router/src"].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((name) => name.endsWith(".ts"))
      .flatMap((name) => {
        const source = readFileSync(join(ROOT, folder, name), "utf8");
        return types.filter((type) => source.includes(type)).map((type) => `${folder}/${name}: ${type}`);
      }),
  );
  expect(named).toEqual([]);
  for (const name of SERVICES)
    expect(readdirSync(join(ROOT, "services", name, "test")), name).not.toEqual([]);
});
