import { expect, test } from "vitest";
import { listWindow } from "../src/index.ts";

test("a window with more than Shopify will page through is read in halves", async () => {
  const changes = Array.from({ length: 100 }, (_, index) => index * 1000);
  async function* list({ from, to }) {
    for (const [index, at] of changes.filter((at) => at >= from && at <= to).entries()) {
      if (index >= 25) throw new Error("paging stops here");
      yield at;
    }
  }
  const seen = new Set();
  for await (const at of listWindow({ from: 0, to: 99_000 }, list, 20)) seen.add(at);
  expect([...seen].sort((a, b) => a - b)).toEqual(changes);
});
