import type { Actito } from "@cartwire/contracts";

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

export function columnsOf(table: RecordTable, profileKey: string): string[] {
  return [RECORD_TABLES[table].key, ...RECORD_TABLES[table].columns, "shopId", "shopName", profileKey];
}

export function profileColumns({ phoneAttribute }: Pick<Actito, "phoneAttribute">): string[] {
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

function typeOf(column: string): string {
  if (/^(total|unitPrice|quantity$|shipping$)/.test(column)) return "NUMBER";
  return column === "date" || column.endsWith("Moment") ? "TIMESTAMP" : "STRING";
}

/** The custom tables as Actito's definition files. */
export function tableDefinitions({
  entity,
  tables,
  profileKey,
}: Pick<Actito, "entity" | "tables" | "profileKey">): object[] {
  return Object.entries(RECORD_TABLES).map(([name, { key, parent, displayName, event }]) => {
    const links = [
      { attribute: profileKey, tableType: "PROFILE_TABLE", tableId: tables.profiles },
      ...(parent
        ? [{ attribute: RECORD_TABLES[parent].key, tableType: "CUSTOM_TABLE", tableId: tables[parent] }]
        : []),
    ];
    const attributes = columnsOf(name as RecordTable, profileKey).map((column) => {
      const isKey = column === key || links.some(({ attribute }) => attribute === column);
      const valueType = typeOf(column);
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
