import { generateKeyPairSync } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Config, crossCheck, formatPath, isRecord, shapeOf } from "@cartwire/contracts";
import { scratchFolder } from "@cartwire/harness/fixtures.ts";
import { newPgpKeys } from "@cartwire/sandbox";
import { expect, test } from "vitest";
import { z } from "zod";
import { checkWhole } from "../src/config/check-whole.ts";
import { dummyCredential } from "../src/config/credentials.ts";
import { exportConfig } from "../src/config/export-config.ts";
import { readConfig, readWithoutCredentials } from "../src/config/read-config.ts";
import { ValueResolver } from "../src/config/resolve-values.ts";
import { YamlSource } from "../src/config/yaml-source.ts";
import { DATA_EXTENSIONS, JOURNEYS } from "../src/demo/stand-ins.ts";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const read = (path) => readFileSync(join(ROOT, path), "utf8");
const EXAMPLE = read("docs/examples/cartwire.yaml");
const SHAPE = shapeOf(Config);

const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true }).map((name) => `docs/${name}`),
  ...readdirSync(join(ROOT, "services")).map((name) => `services/${name}/README.md`),
].filter((path) => path.endsWith(".md") && existsSync(join(ROOT, path)));

const BLOCKS = PAGES.flatMap((page) =>
  [...read(page).matchAll(/^( *)```ya?ml\n(.*?)^\1```/gms)].map(([, , text]) => ({ page, text })),
);

/** A value for each variable that a text names, of the kind that the name suggests. */
function environmentFor(text) {
  const kinds = [
    [/SMTP/, "smtp://mail.example.com"],
    [/PAGERDUTY/, "a".repeat(32)],
    [/URL$/, "https://partner.example.com"],
    [/HOST_KEY$/, `SHA256:${"A".repeat(43)}`],
  ];
  return Object.fromEntries(
    (text.match(/(?<=\$\{)\w+/g) ?? []).map((name) => [
      name,
      kinds.find(([pattern]) => pattern.test(name))?.[1] ?? `whsec_${btoa(name.padEnd(32, "-"))}`,
    ]),
  );
}

/** What the blocks are merged into: the example, and a webhook, which it lacks. */
const BASE = new YamlSource(EXAMPLE).value();
BASE.destinations.push({ id: "hook", type: "webhook", url: `\${HOOK_URL}`, secret: `\${HOOK_SECRET}` });

function merged(base, piece) {
  if (!isRecord(base) || !isRecord(piece)) return piece;
  return {
    ...base,
    ...Object.fromEntries(Object.entries(piece).map(([key, value]) => [key, merged(base[key], value)])),
  };
}

/** Copies of `node`, one for each mapping in it, with the piece merged into that mapping. */
function everywhere(node, piece) {
  if (Array.isArray(node))
    return node.flatMap((item, index) => everywhere(item, piece).map((copy) => node.with(index, copy)));
  if (!isRecord(node)) return [];
  const below = Object.entries(node).flatMap(([key, value]) =>
    everywhere(value, piece).map((copy) => ({ ...node, [key]: copy })),
  );
  return [merged(node, piece), ...below];
}

/**
 * For each part of a block, the whole configurations that it may mean. A store or a destination may be whole, or show
 * only some keys of one. Keys that are no section of the file, such as `columns`, may belong anywhere.
 */
function readings(block) {
  if (Array.isArray(block)) return block.map((entry) => everywhere(BASE, entry));
  if (!isRecord(block) || !Object.keys(block).some((key) => key in SHAPE.properties))
    return [everywhere(BASE, block)];
  const { stores = [], destinations = [], ...rest } = block;
  const entries = Object.entries({ stores, destinations }).flatMap(([list, given]) =>
    given.map((entry) => [{}, ...BASE[list]].map((known) => ({ ...BASE, [list]: [merged(known, entry)] }))),
  );
  return [everywhere(BASE, rest), ...entries];
}

async function problemsOf(config, folder) {
  const text = JSON.stringify(config);
  for (const name of text.match(/(?<=File":")[\w.-]+(?=")/g) ?? [])
    writeFileSync(join(folder, name), "a key");
  const resolver = new ValueResolver(folder, environmentFor(text));
  const { data, error } = Config.safeParse(await resolver.resolve(config, SHAPE, []));
  // A block may name stores and destinations that its page leaves out, but no event that does not exist.
  const unknownEvents = (data ? crossCheck(data) : []).filter(({ path }) => path[2] === "events");
  return [...resolver.problems, ...unknownEvents, ...(error?.issues ?? [])].map(
    ({ path, cause, message }) => `${formatPath(path)}: ${cause ?? message}`,
  );
}

/** Nothing if each part has a valid reading, and else the problems of the reading that comes closest. */
async function check(text, folder) {
  const source = new YamlSource(text);
  if (source.syntaxError()) return [source.syntaxError().cause];
  const problems = [];
  for (const configs of readings(source.value())) {
    let closest: string[] | undefined;
    for (const config of configs) {
      const found = await problemsOf(config, folder);
      if (!closest || found.length < closest.length) closest = found;
      if (found.length === 0) break;
    }
    problems.push(...closest);
  }
  return problems;
}

test("every YAML block in the docs fits the configuration's schema", async () => {
  const folder = await scratchFolder();
  const fences = PAGES.flatMap((page) => read(page).match(/(```|~~~) *ya?ml/gi) ?? []);
  expect(BLOCKS.length).toBe(fences.length);
  expect(BLOCKS.length).toBeGreaterThan(5);
  for (const { page, text } of BLOCKS) expect.soft(await check(text, folder), `${page}\n${text}`).toEqual([]);
});

test.each([
  "routes: [{ events: [order.shipped], to: hook }]",
  "routes: [{ events: [order.*] }]",
  "destinations: [{ id: erp, renamedFron: old }]",
  "destinations: [{ id: archive, type: s3 }]",
  "stores: [{ id: acme-fr, admin: { api: soap } }]",
  "colums: [id]",
  "kind: Deployment",
  "alerts: [",
  "only words",
])("the check refuses %s", async (text) => {
  expect(await check(text, await scratchFolder())).not.toEqual([]);
});

test("the complete example passes `config check` without a warning", async () => {
  const folder = await scratchFolder();
  const { privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  writeFileSync(join(folder, "sftp_key"), privateKey.export({ type: "sec1", format: "pem" }));
  writeFileSync(join(folder, "cdp.asc"), (await newPgpKeys()).publicKey);
  writeFileSync(join(folder, "cartwire.yaml"), EXAMPLE);
  const config = await readConfig(join(folder, "cartwire.yaml"), environmentFor(EXAMPLE));
  expect(config.stores).toHaveLength(3);
  expect(await checkWhole(config)).toEqual({ problems: [], warnings: [] });

  writeFileSync(join(folder, "export.yaml"), exportConfig(config).yaml);
  expect((await readWithoutCredentials(join(folder, "export.yaml"), {})).routes).toEqual(config.routes);
});

test("the complete example can be tried without its credentials, but not without a value that is sent", async () => {
  const file = join(await scratchFolder(), "cartwire.yaml");
  writeFileSync(file, EXAMPLE);
  expect((await readWithoutCredentials(file, {})).stores).toHaveLength(3);
  writeFileSync(file, EXAMPLE.replace("vendor: Acme", `vendor: \${VENDOR}`));
  await expect(readWithoutCredentials(file, {})).rejects.toMatchObject({
    problems: [{ cause: "the environment variable VENDOR is not set" }],
  });
  writeFileSync(file, EXAMPLE.replace("vendor: Acme", `vendor: \${MY-VENDOR}`));
  await expect(readWithoutCredentials(file, {})).rejects.toThrow("is not a variable's name");
  writeFileSync(join(dirname(file), "cdp.asc"), "");
  writeFileSync(file, EXAMPLE.replace(/(consoleUrl|from): .*/g, `$1: \${UNSET}`));
  expect((await readWithoutCredentials(file, { SFTP_HOST_KEY: "x", SMTP_URL: "x" })).stores).toHaveLength(3);
  writeFileSync(file, EXAMPLE.replace('cutoffUtc: "15:00"', "columns: [id, total price]"));
  await expect(readWithoutCredentials(file, {})).rejects.toThrow("columns[1]: Syntax error");
});

test("every credential's field takes its dummy", () => {
  const fields = new Map();
  const override = ({ zodSchema, jsonSchema }) => fields.set(zodSchema, jsonSchema);
  z.toJSONSchema(Config, { io: "input", unrepresentable: "any", override });
  // Zod also visits the schemas from which a field was refined.
  for (const parent of [...fields.keys()].map((schema) => schema._zod.parent)) fields.delete(parent);
  const tried = [...fields].flatMap(([schema, shape]) => {
    const dummy = dummyCredential(shape);
    if (dummy === undefined) return [];
    return schema.safeParse(shape.type === "integer" ? Number(dummy) : dummy).success
      ? ""
      : `${shape.description}`;
  });
  expect(tried.length).toBeGreaterThan(30);
  expect(tried.filter(Boolean)).toEqual([]);
});

test("the stand-in partners know the complete example's journeys and data extensions", () => {
  expect(Object.keys(JOURNEYS)).toEqual(expect.arrayContaining(EXAMPLE.match(/APIEvent-[\w-]+/g)));
  expect(DATA_EXTENSIONS).toEqual(expect.arrayContaining(EXAMPLE.match(/(?<=dataExtensionKey: )\S+/g)));
});
