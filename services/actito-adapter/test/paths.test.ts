import { Actito } from "@cartwire/contracts/actito";
import { expect, test } from "vitest";

const tables = { profiles: "1", orders: "2", orderLines: "3", abandonedCarts: "4", abandonedCartLines: "5" };
const settings = {
  id: "actito",
  type: "actito",
  url: "https://actito.example",
  apiKey: "k",
  entity: "A",
  tables,
};
const read = (paths) => Actito.parse({ ...settings, paths }).paths;

test("a retired default path reads as today's, and any other path stays", () => {
  const stored = {
    updateProfile: "/v4/entity/{entity}/table/{table}/profile/{key}={value}",
    createProfile: "/v4/entity/{entity}/table/{table}/profile",
    record: "/v4/entity/{entity}/customTable/{table}/record",
  };
  expect(read(stored)).toEqual(read({}));
  const record = "/v4/entity/Other/customTable/{table}/record";
  expect(read({ ...stored, record })).toEqual({ ...read({}), record });
});
