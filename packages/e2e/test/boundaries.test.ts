import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { SERVICE_NAMES } from "@cartwire/cli";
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
  const packages = readdirSync(join(ROOT, "packages")).filter((name) => !["cli", "e2e"].includes(name));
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
