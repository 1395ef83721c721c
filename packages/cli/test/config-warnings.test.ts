import { Config, formatPath } from "@cartwire/contracts";
import { storeConfig } from "@cartwire/harness/fixtures.ts";
import { expect, test } from "vitest";
import { checkWhole } from "../src/config/check-whole.ts";

test("what is valid and surely wrong draws a warning, and its right form none", async () => {
  const sfmc = { id: "mc", type: "sfmc", authUrl: "https://mc.example", clientId: "c", clientSecret: "s" };
  const journey = (accountSource) => ({ accountSource, entityType: "ORDER", APIEvent: "order" });
  const right = {
    stores: [storeConfig()],
    destinations: [sfmc, { id: "ims", type: "ims", sfmc: "mc" }],
    routes: [{ events: ["order.*"], to: "ims" }],
    instantMessages: [journey("FRAACMSHOPTXN"), journey("EXT")],
    outsideSources: [{ accountSource: "EXT" }],
  };
  const warned = async (changes, foreign) =>
    (await checkWhole(Config.parse({ ...right, ...changes }), foreign)).warnings.map(({ path }) =>
      formatPath(path),
    );
  expect(await warned({})).toEqual([]);
  expect(
    await warned({ stores: [storeConfig("acme-fr", { marketCode: "FR", domain: "shop.acme.fr" })] }),
  ).toEqual(["stores[0].marketCode", "stores[0].domain"]);
  expect(await warned({ instantMessages: [journey("FRAACMSHOPTXM")] })).toEqual([
    "stores[0].txnSourceCode",
    "instantMessages[0].accountSource",
  ]);
  expect(await warned({ instantMessages: [] }, [journey("FRAACMSHOPTXN"), journey("THEIRS")])).toEqual([]);
  expect(await warned({ routes: [], instantMessages: [], outsideSources: [] })).toEqual([
    "destinations[0].id",
    "destinations[1].id",
  ]);
});
