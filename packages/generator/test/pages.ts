import { existsSync } from "node:fs";
import { join } from "node:path";
import { program } from "@cartwire/cli";
import * as contracts from "@cartwire/contracts";
import { COMPUTED_ORDER_COLUMNS, orderFields } from "@cartwire/contracts/order-file";
import { PRODUCT_ALERTS } from "@cartwire/products";
import { Metrics, RUNTIME_ALERTS } from "@cartwire/runtime";
import { withSection } from "../src/index.ts";
import { ROOT, read, services } from "./services.ts";

const { Config, Settings, itemOf, shapeOf, variantsOf } = contracts;
const GENERATED = "<!-- Generated from the schemas and the declarations by `npm run generate`. -->";
const code = (text) => `\`${text}\``;

function table(headers, rows) {
  const line = (cells) => `| ${cells.map((cell) => String(cell).replaceAll("|", "\\|")).join(" | ")} |`;
  return [headers, headers.map(() => "---"), ...rows].map(line).join("\n");
}

function page(...blocks) {
  return `${[GENERATED, ...blocks.flat(2)].join("\n\n")}\n`;
}

function fallback(field, required) {
  if (field.default === undefined) return required ? "required" : "";
  if (field.default === contracts.UNSET) return "required for a shop";
  const text = typeof field.default === "string" ? field.default : JSON.stringify(field.default);
  return text === "{}" ? "" : text.length > 60 ? "[listed here](order-file.md#columns)" : code(text);
}

function keyRows(shape, prefix = "") {
  return Object.entries(shape.properties ?? {}).flatMap(([key, field]) => {
    if (key === "type" && field.const) return [];
    const item = itemOf(field);
    const notes = [
      field.description,
      field.enum && `One of ${field.enum.map(code).join(", ")}.`,
      field.file && `Or a path, under ${code(`${key}File`)}.`,
      (field.secret || item?.secret) && "Stored encrypted.",
    ];
    const row = [
      code(prefix + key),
      fallback(field, shape.required?.includes(key)),
      notes.filter(Boolean).join(" "),
    ];
    return [row, ...keyRows(item ?? field, `${prefix}${key}${item ? "[]" : ""}.`)];
  });
}

const keyTable = (shape) => table(["Key", "Default", "Meaning"], keyRows(shape));

export function configurationPage() {
  const sections = Object.entries(shapeOf(Config).properties).map(([name, field]) => [
    `## ${code(name)}`,
    field.description,
    ...variantsOf(itemOf(field) ?? field).flatMap((variant) => {
      const type = variant.properties.type?.const;
      return type
        ? [`### ${code(`type: ${type}`)}`, variant.description, keyTable(variant)]
        : [keyTable(variant)];
    }),
  ]);
  return page(
    "# Configuration",
    "Stores, destinations and routes are in a YAML file, of which only `stores` is required. [Operating](operating.md#the-configuration-file) tells how it is read and applied. [config.schema.json](config.schema.json) describes it to an editor.",
    sections,
    "## Environment",
    "An empty variable counts as unset. Give every process the same limits. Tracing starts when `OTEL_EXPORTER_OTLP_ENDPOINT` or `OTEL_TRACES_EXPORTER` is set, and follows the other `OTEL_*` variables.",
    keyTable(shapeOf(Settings)),
  );
}

/** As an editor sees the file: a key that may be a path has its `File` twin, and neither is required. */
export function configSchema() {
  const withFileKeys = (_, shape) => {
    const inline = Object.keys(shape?.properties ?? {}).filter((key) => shape.properties[key].file);
    if (inline.length === 0) return shape;
    const twins = inline.map((key) => [
      `${key}File`,
      { type: "string", description: `A file that holds ${key}.` },
    ]);
    const required = shape.required?.filter((key) => !inline.includes(key));
    return { ...shape, required, properties: { ...shape.properties, ...Object.fromEntries(twins) } };
  };
  return `${JSON.stringify(shapeOf(Config), withFileKeys, 2)}\n`;
}

function commandRows(command, path) {
  if (command.commands.length > 0)
    return command.commands.flatMap((child) => commandRows(child, [...path, child.name()]));
  const usage = [...path, command.usage().replace("[options]", "").trim()].join(" ").trim();
  return [[code(usage), command.description(), command.options.map(({ flags }) => code(flags)).join(" ")]];
}

function limitsOf(spec) {
  const { maxBytes, maxAgeMs } = spec.limits(Settings.parse({}));
  const age = maxAgeMs < contracts.DAY ? `${maxAgeMs / 1000} s` : `${Math.floor(maxAgeMs / contracts.DAY)} d`;
  return `${maxBytes / 2 ** 20} MiB${maxAgeMs > 0 ? `, ${age}` : ""}`;
}

function serviceRow({ name, description, destinations = [], queues = [], jobs = [] }) {
  const page = `services/${name}/README.md`;
  return [
    existsSync(join(ROOT, page)) ? `[${code(name)}](../${page})` : code(name),
    description,
    destinations
      .map(({ schema, accepts }) => `${code(schema.shape.type.value)} (${accepts.join(", ")})`)
      .join(", "),
    [...queues, ...jobs.map(({ queue }) => queue)].map(code).join(", "),
  ];
}

function usersOf({ name }) {
  const having = (...lists) =>
    services
      .filter(({ access }) => lists.some((list) => access?.[list]?.some((spec) => spec.name === name)))
      .map((service) => service.name)
      .join(", ");
  const isRuntimes =
    Object.values(contracts).some((spec) => spec?.name === name) && name !== contracts.TOKENS.name;
  return [having("owns"), isRuntimes ? "all" : having("reads", "shares")];
}

export function runbookPage() {
  const kinds = [RUNTIME_ALERTS, ...services.map(({ alerts = {} }) => alerts), PRODUCT_ALERTS].flatMap(
    Object.values,
  );
  const rows = [...new Set(kinds)].map(({ title, meaning, remedy }) => [title, meaning, remedy]);
  return withSection(
    read("docs/guides/runbook.md"),
    "alerts",
    `\n${table(["Subject", "Meaning", "What to do"], rows)}\n`,
  );
}

export function referencePage() {
  const specs = [
    ...new Map(
      [...Object.values(contracts), ...services.flatMap(({ access = {} }) => Object.values(access).flat())]
        .filter((value) => value?.limits)
        .map((spec) => [spec.name, spec]),
    ).values(),
    contracts.queueStream("{queue}"),
    contracts.stagedOrdersStream("{destination}"),
  ].sort((a, b) => (a.name < b.name ? -1 : 1));
  const streams = specs.filter(({ prefix }) => prefix);
  const metrics = new Metrics().registry.getMetricsAsArray();
  return page(
    "# Reference",
    "## Commands",
    "A command exits 0 on success, 1 on failure and 2 on bad usage. `--help` explains its options.",
    table(["Command", "Does", "Options"], commandRows(program(), [])),
    "## Services",
    table(["Service", "Does", "Destination types", "Other queues"], services.map(serviceRow)),
    "## Events",
    contracts.EventName.options.map(code).join(", "),
    "## Streams",
    table(
      ["Stream", "Subjects", "Holds", "Default limits", "When full"],
      streams.map((spec) => [
        code(spec.name),
        code(`${spec.prefix}.>`),
        spec.description,
        limitsOf(spec),
        spec.whenFull,
      ]),
    ),
    "## Buckets",
    "Only its owner writes to a bucket, and only the services named here can read it. One without an owner is shared.",
    table(
      ["Bucket", "Holds", "Owner", "Also used by", "Default limits"],
      specs
        .filter(({ prefix }) => !prefix)
        .map((spec) => [code(spec.name), spec.description, ...usersOf(spec), limitsOf(spec)]),
    ),
    "## Metrics",
    table(
      ["Metric", "Labels", "Meaning"],
      metrics.map(({ name, labelNames, help }) => [code(name), labelNames.join(", "), help]),
    ),
    "## Order fields",
    "The columns of the order file that are the same for every provider. A column can also be [any path of a payload](fields.md).",
    [...new Set([...orderFields().keys(), ...COMPUTED_ORDER_COLUMNS])].map(code).join(", "),
  );
}
