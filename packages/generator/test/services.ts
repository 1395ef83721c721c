import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const read = (path) => readFileSync(join(ROOT, path), "utf8");

/** Straight from their folders, since the list of services is made from these. */
export const services = await Promise.all(
  readdirSync(join(ROOT, "services")).map(async (folder) => {
    const { service } = await import(join(ROOT, "services", folder, "src/index.ts"));
    const declared =
      typeof service === "function" ? service(new URL("../../cli/dist/", import.meta.url)) : service;
    return {
      ...declared,
      folder,
      description: JSON.parse(read(`services/${folder}/package.json`)).description,
    };
  }),
);
