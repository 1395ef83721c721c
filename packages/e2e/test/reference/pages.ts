import { program } from "@cartwire/cli";
import * as contracts from "@cartwire/contracts";
import { Metrics } from "@cartwire/runtime";

const { Config, Settings, itemOf, shapeOf, variantsOf } = contracts;
const GENERATED = "<!-- Generated from the schemas by `npm run docs`. -->";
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

export function referencePage() {
  const specs = [
    ...Object.values(contracts).filter((value) => value?.limits),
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
    "## Shared buckets",
    "A service also has buckets that nothing else reads.",
    table(
      ["Bucket", "Holds", "Default limits"],
      specs
        .filter(({ prefix }) => !prefix)
        .map((spec) => [code(spec.name), spec.description, limitsOf(spec)]),
    ),
    "## Metrics",
    table(
      ["Metric", "Labels", "Meaning"],
      metrics.map(({ name, labelNames, help }) => [code(name), labelNames.join(", "), help]),
    ),
    "## Order fields",
    "What a column of the order file can hold.",
    [...new Set([...contracts.orderFields().keys(), ...contracts.COMPUTED_ORDER_COLUMNS])]
      .map(code)
      .join(", "),
  );
}
