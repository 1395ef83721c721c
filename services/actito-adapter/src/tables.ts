import { type FieldMapping, isRecord } from "@cartwire/contracts";
import type { Actito } from "@cartwire/contracts/actito";
import { mappedNames, type Target, usable } from "@cartwire/mapping";

export type RecordTable = Exclude<keyof Actito["tables"], "profiles">;

/** Undefined leaves a value as it is, and null clears it. */
export type Row = Record<string, string | null | undefined>;

interface Table {
  key: string;
  /** Its own columns. Those that `typeOf` does not know are strings of up to 255 characters. */
  columns: string[];
  parent?: RecordTable;
  displayName: string;
  event: string;
}

const LINE = [
  "sku",
  "description",
  "name",
  "quantity",
  "unitPrice",
  "unitPriceExclTax",
  "unitPriceInclTax",
  "productUrl",
  "pictureUrl",
];
const TOTALS = ["reference", "currency", "total", "totalExclTax", "totalInclTax", "status"];

/** In the order in which they must be filled, after the profiles. */
export const RECORD_TABLES: Record<RecordTable, Table> = {
  abandonedCarts: {
    key: "abandonedCartId",
    columns: [...TOTALS, "abandonedSinceMoment"],
    displayName: "Abandoned Carts",
    event: "New abandoned cart",
  },
  abandonedCartLines: {
    key: "abandonedCartDetailId",
    columns: ["abandonedCartId", "abandonedCartReference", ...LINE],
    parent: "abandonedCarts",
    displayName: "Abandoned Cart Lines",
    event: "New abandoned cart line",
  },
  orders: {
    key: "orderId",
    columns: [...TOTALS, "date", "shipping", "shippingOption", "paymentMethod", "couponCode"],
    displayName: "Orders",
    event: "New order",
  },
  orderLines: {
    key: "orderDetailId",
    columns: ["orderId", "orderReference", ...LINE],
    parent: "orders",
    displayName: "Order Lines",
    event: "New order line",
  },
};

function profileColumns(phoneAttribute: string): string[] {
  const address = ["Company", "Street", "Locality", "Country", "Region", "PostalCode"].map(
    (part) => `address${part}`,
  );
  return [
    "emailAddress",
    "accountId",
    "firstName",
    "lastName",
    ...address,
    phoneAttribute,
    "source",
    "motherLanguage",
  ];
}

type Layout = Pick<Actito, "profileKey" | "fields"> & Partial<Pick<Actito, "phoneAttribute">>;

/** Rows are found and linked by their keys, and a profile's subscription belongs to its address. */
export function targetOf({ profileKey, phoneAttribute = "" }: Layout, table: keyof Actito["tables"]): Target {
  const own = table === "profiles" ? undefined : RECORD_TABLES[table];
  const keys = own ? [own.key, own.parent && RECORD_TABLES[own.parent].key] : ["emailAddress"];
  return {
    payload: !own ? "customer" : table.startsWith("order") ? "order" : "checkout",
    isLine: own?.parent !== undefined,
    defaults: own
      ? [own.key, ...own.columns, "shopId", "shopName", profileKey]
      : profileColumns(phoneAttribute),
    isReserved: (name) =>
      /^subscriptions(#|$)/i.test(name) ||
      [profileKey, ...keys].some((key) => key?.toLowerCase() === name.toLowerCase()),
  };
}

export function fieldsOf(layout: Layout, table: keyof Actito["tables"]): FieldMapping {
  return layout.fields?.[table] ? usable(layout.fields[table], targetOf(layout, table)) : {};
}

export function columnsOf(layout: Layout, table: keyof Actito["tables"]): string[] {
  return mappedNames(targetOf(layout, table).defaults, fieldsOf(layout, table));
}

function typeOf(column: string): string {
  if (/^(total|unitPrice|quantity$|shipping$)/.test(column)) return "NUMBER";
  return column === "date" || column.endsWith("Moment") ? "TIMESTAMP" : "STRING";
}

/** The custom tables as Actito's definition files. */
export function tableDefinitions(layout: Layout & Pick<Actito, "entity" | "tables">): object[] {
  const { entity, tables, profileKey } = layout;
  return Object.entries(RECORD_TABLES).map(([name, { key, parent, displayName, event }]) => {
    const links = [
      { attribute: profileKey, tableType: "PROFILE_TABLE", tableId: tables.profiles },
      ...(parent
        ? [{ attribute: RECORD_TABLES[parent].key, tableType: "CUSTOM_TABLE", tableId: tables[parent] }]
        : []),
    ];
    const [fields, { defaults }] = [
      fieldsOf(layout, name as RecordTable),
      targetOf(layout, name as RecordTable),
    ];
    const attributes = columnsOf(layout, name as RecordTable).map((column) => {
      const isKey = column === key || links.some(({ attribute }) => attribute === column);
      const rule = fields[column];
      const usualName = isRecord(rule) ? rule.renames : column;
      const valueType = defaults.includes(usualName) ? typeOf(usualName) : "STRING";
      return {
        name: column,
        valueType,
        mandatory: isKey,
        indexed: isKey,
        unique: column === key,
        valueRestriction: valueType === "STRING" ? { maxLength: 255 } : null,
      };
    });
    const eventName = event.toLowerCase().replaceAll(" ", "-");
    return {
      name,
      entityName: entity,
      type: "INTERACTIONS",
      primaryKeyAttribute: key,
      creationTimeAttribute: "creationMoment",
      compositeKey: null,
      bigTable: false,
      attributes,
      foreignKeys: links.map(({ attribute, ...table }) => ({
        name: `link-to-${attribute}`,
        attribute,
        reference: { ...table, attribute },
        onDelete: "NO_ACTION",
      })),
      eventsToTrigger: [{ name: eventName, triggerRules: [{ onOperation: "CREATE" }] }],
      displayOptions: { displayName, forEvents: [{ name: eventName, displayName: event }] },
    };
  });
}
