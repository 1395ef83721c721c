import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { deploymentFiles, natsAuthorization, serviceList, withServiceDependencies } from "../src/index.ts";
import { ROOT, read, services } from "./services.ts";

test.each(
  Object.entries({
    "packages/cli/src/service-list.ts": serviceList(services),
    "packages/cli/package.json": withServiceDependencies(read("packages/cli/package.json"), services),
    "deploy/nats/permissions.conf": natsAuthorization(services),
    ...deploymentFiles(services, JSON.parse(read("package.json")).version, read),
  }),
)("%s is generated, and `npm run generate` rewrites it", async (path, content) => {
  await expect(content).toMatchFileSnapshot(join(ROOT, path));
});

test("no base is left of a service that has gone", () => {
  expect(readdirSync(join(ROOT, "deploy/services")).filter((name) => !name.endsWith(".yaml"))).toEqual(
    services.map(({ name }) => name),
  );
});
