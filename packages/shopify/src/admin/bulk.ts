import { MEBIBYTE } from "@cartwire/contracts";
import type { Kind } from "@cartwire/providers";
import type { Payload, TimeWindow } from "./api.ts";
import { type BulkOperation, BulkOperations, parseRow } from "./bulk-operation.ts";
import type { AdminClient } from "./client.ts";
import { updatedIn } from "./graphql/api.ts";
import * as operations from "./graphql/operations.ts";
import { toRest } from "./graphql/to-rest.ts";
import { Spool } from "./spool.ts";

/** How much of a result is in memory at once, until there would be too many parts. */
const PART_BYTES = 4 * MEBIBYTE;
const MAX_PARTS = 512;

const CHILD_LISTS: Record<string, string> = { LineItem: "line_items", ShippingLine: "shipping_lines" };

/** A bulk query for one kind of resource. */
export class BulkExport extends BulkOperations {
  constructor(
    client: AdminClient,
    private readonly kind: Kind,
    signal: AbortSignal,
  ) {
    super(client, signal);
  }

  start(window: TimeWindow): Promise<string> {
    return this.startQuery(
      (this.kind === "orders" ? operations.bulkOrders : operations.bulkCustomers)(updatedIn(window)),
    );
  }

  /**
   * The result as whole resources, in parts that are the same on every reading, from `firstPart` on. A child can
   * be anywhere after its parent, so the rows are first sorted into files by parent. Nothing is given unless
   * they are as many as Shopify says.
   */
  async *parts(
    { url, fileSize, objectCount, rootObjectCount }: BulkOperation,
    firstPart: number,
  ): AsyncGenerator<Payload[]> {
    const spool = await Spool.open(Math.min(MAX_PARTS, Math.ceil((fileSize || 1) / PART_BYTES)));
    try {
      let [rows, roots] = [0, 0];
      for await (const line of this.lines(url)) {
        const { id, __parentId } = parseRow(line);
        rows += 1;
        roots += Number(!__parentId);
        await spool.add(String(__parentId ?? id), line);
      }
      if (rows !== objectCount || roots !== rootObjectCount) {
        throw new Error(
          `the bulk result has ${roots} ${this.kind} in ${rows} rows, and Shopify counted ${rootObjectCount} in ${objectCount}`,
        );
      }
      for (let part = firstPart; part < spool.parts; part++) yield await this.assemble(spool.read(part));
    } finally {
      await spool.close();
    }
  }

  private async assemble(lines: AsyncIterable<Buffer>): Promise<Payload[]> {
    const rows: Payload[] = [];
    for await (const line of lines) rows.push(parseRow(line));
    const lists = (): Payload => (this.kind === "orders" ? { line_items: [], shipping_lines: [] } : {});
    const parents = new Map(
      rows.filter((row) => !row.__parentId).map((row) => [row.id, { ...row, ...lists() }]),
    );
    for (const child of rows.filter((row) => row.__parentId)) {
      const type = child.__typename ?? String(child.id).split("/")[3];
      const list = parents.get(child.__parentId)?.[CHILD_LISTS[String(type)] ?? ""];
      if (!Array.isArray(list))
        throw new Error(`the bulk result has a ${type} that belongs to none of its ${this.kind}`);
      list.push(child);
    }
    return [...parents.values()].map(toRest);
  }
}
