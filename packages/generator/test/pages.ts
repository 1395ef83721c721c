import { existsSync } from "node:fs";
import { join } from "node:path";
import { program } from "@cartwire/cli";
import * as contracts from "@cartwire/contracts";
import { COMPUTED_ORDER_COLUMNS, DEFAULT_ORDER_COLUMNS, orderFields } from "@cartwire/contracts/order-file";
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
  if (String(field.default) === String(DEFAULT_ORDER_COLUMNS)) return "[listed here](order-file.md#columns)";
  const text = typeof field.default === "string" ? field.default : JSON.stringify(field.default);
  return text === "{}" ? "" : code(text);
}

/** A key that may be null has its description on its other variant. */
export const descriptionOf = (field) => field.description ?? variantsOf(field)[0].description;

function keyRows(shape, prefix = "") {
  return Object.entries(shape.properties ?? {}).flatMap(([key, field]) => {
    if (key === "type" && field.const) return [];
    const item = itemOf(field);
    const notes = [
      descriptionOf(field),
      field.enum && `The choices are ${field.enum.map(code).join(", ")}.`,
      field.file && `You can give a file's path as ${code(`${key}File`)} instead.`,
      (field.secret || item?.secret) && "It is stored encrypted.",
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
    "This page lists every key of the configuration file, and every environment variable. The file is YAML, and only its `stores` section is required. In a key's name, `a.b` is the key `b` inside `a`, and `a[].b` is the key `b` in each entry of the list `a`.",
    "[Operating](operating.md#the-configuration-file) tells how the file is read and applied, and the [glossary](glossary.md) explains the terms. There is also [a complete example](../examples/README.md). [config.schema.json](config.schema.json) describes the file to an editor.",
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
  // An editor shows a description as plain text, and could not follow a link to a page.
  const unlinked = (key, value) =>
    key === "description" && typeof value === "string"
      ? value.replace(/\[([^\]]+)\]\([^)]+\)/g, "$1")
      : withFileKeys(key, value);
  return `${JSON.stringify(shapeOf(Config), unlinked, 2)}\n`;
}

/** Every command that can be run, with the words that call it. */
export function commandsOf(command, path = []) {
  if (command.commands.length === 0) return [{ command, path }];
  return command.commands.flatMap((child) => commandsOf(child, [...path, child.name()]));
}

const SHARED_OPTIONS = program().commands.find((command) => command.name() === "status").options;

function optionTable(options) {
  const rows = options.map(({ flags, description, mandatory, argChoices, defaultValue }) => {
    const notes = [
      description,
      mandatory && "It is required.",
      argChoices && `The choices are ${argChoices.map(code).join(", ")}.`,
      defaultValue !== undefined && `The default is ${code(defaultValue)}.`,
    ];
    return [code(flags), notes.filter(Boolean).join(" ")];
  });
  return table(["Option", "Meaning"], rows);
}

function commandSection({ command, path }) {
  const usage = [...path, command.usage().replace("[options]", "").trim()].join(" ").trim();
  const isShared = (option) =>
    SHARED_OPTIONS.some(
      ({ flags, description }) => flags === option.flags && description === option.description,
    );
  const shared = command.options.filter(isShared).map(({ long }) => code(long));
  const own = command.options.filter((option) => !isShared(option));
  return [
    `### ${code(usage)}`,
    `${command.description()}${shared.length > 0 ? ` The command takes ${shared.join(" and ")}.` : ""}`,
    ...(own.length > 0 ? [optionTable(own)] : []),
  ];
}

function limitsOf(spec) {
  const { maxBytes, maxAgeMs } = spec.limits(Settings.parse({}));
  const age = maxAgeMs < contracts.DAY ? `${maxAgeMs / 1000} s` : `${Math.floor(maxAgeMs / contracts.DAY)} d`;
  return `${maxBytes / 2 ** 20} MiB${maxAgeMs > 0 ? `, ${age}` : ""}`;
}

function serviceRow({ name, description, destinations = [], queues = [], jobs = [] }) {
  const page = `services/${name}/README.md`;
  return [
    existsSync(join(ROOT, page)) ? `[${code(name)}](../../${page})` : code(name),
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
    "This page lists Cartwire's commands, services and events, what it stores in NATS, its metrics, and the fields of an order. The [glossary](glossary.md) explains the terms.",
    "## Commands",
    "A command exits with 0 on success, 1 on failure and 2 on bad usage. `--help` shows examples of it. Many commands share these options:",
    optionTable(SHARED_OPTIONS),
    commandsOf(program()).map(commandSection),
    "## Services",
    table(["Service", "Does", "Destination types", "Other queues"], services.map(serviceRow)),
    "## Events",
    contracts.EventName.options.map(code).join(", "),
    "## Streams",
    "A stream is a log of messages in NATS. The last column says whether a full stream refuses new messages or drops its oldest.",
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
    "A bucket is a key-value store. Only its owner writes to it, and only the services named here can read it. A bucket without an owner is shared.",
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
    "These columns of the order file are the same for every provider. A column can also be [any path of a payload](fields.md).",
    [...new Set([...orderFields().keys(), ...COMPUTED_ORDER_COLUMNS])].map(code).join(", "),
  );
}
