import { DESTINATION_CONTRACTS } from "@cartwire/contracts";
import type { Service } from "@cartwire/runtime";
import { SERVICES } from "./service-list.ts";

/** Threads and browsers need built files. This path leads to them from the source and from the build alike. */
export const BUILT = new URL("../dist/", import.meta.url);

export type ServiceName = keyof typeof SERVICES;

export const SERVICE_NAMES = Object.keys(SERVICES) as ServiceName[];

function placeInFlow({ destinations }: Service): number {
  return DESTINATION_CONTRACTS.findIndex((contract) => destinations?.includes(contract));
}

/** Those without a destination come first, so that what they report reads from the shop to the partners. */
export async function loadServices(names: ServiceName[] = SERVICE_NAMES): Promise<Service[]> {
  const services = await Promise.all(
    names.map(async (name) => {
      const { service } = await SERVICES[name]();
      return typeof service === "function" ? service(BUILT) : service;
    }),
  );
  return services.sort((a, b) => placeInFlow(a) - placeInFlow(b));
}
