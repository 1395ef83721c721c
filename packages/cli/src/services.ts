import type { Service } from "@cartwire/runtime";
import { SERVICES } from "./service-list.ts";

/** Threads and browsers need built files. This path leads to them from the source and from the build alike. */
export const BUILT = new URL("../dist/", import.meta.url);

export type ServiceName = keyof typeof SERVICES;

export const SERVICE_NAMES = Object.keys(SERVICES) as ServiceName[];

export function loadServices(names: ServiceName[] = SERVICE_NAMES): Promise<Service[]> {
  return Promise.all(
    names.map(async (name) => {
      const { service } = await SERVICES[name]();
      return typeof service === "function" ? service(BUILT) : service;
    }),
  );
}
