import { z } from "zod";
import { DESTINATION_CONTRACTS } from "../destinations.ts";
import { DELTA_JOB, DELTA_QUEUE } from "../features/deltas/index.ts";
import { CHECKOUT_JOB, RECONCILER_JOB } from "../features/shops/index.ts";
import {
  CART_QUEUE,
  NOTIFIER_QUEUE,
  PRIVACY_QUEUE,
  RECONCILER_QUEUE,
  ROUTER_QUEUE,
  VALIDATOR_QUEUE,
} from "../storage/streams.ts";
import type { DestinationContract } from "./destination-contract.ts";

type Schema = (typeof DESTINATION_CONTRACTS)[number]["schema"];

export const Destination = z.discriminatedUnion(
  "type",
  DESTINATION_CONTRACTS.map(({ schema }) => schema) as [Schema, ...Schema[]],
);
export type Destination = z.infer<typeof Destination>;
export type DestinationType = Destination["type"];
export type DestinationOf<Type extends DestinationType> = Extract<Destination, { type: Type }>;

const BY_TYPE = new Map<string, DestinationContract>(
  DESTINATION_CONTRACTS.map((contract) => [contract.schema.shape.type.value, contract]),
);

export function contractOf({ type }: { type: DestinationType }): DestinationContract {
  return BY_TYPE.get(type) as DestinationContract;
}

export function isDestinationType(name: string): name is DestinationType {
  return BY_TYPE.has(name);
}

/** What destinations of this type can do. A name that is no type can do nothing. */
export function contractByType(type: string): Partial<DestinationContract> {
  return BY_TYPE.get(type) ?? {};
}

/** The destination that this one hands its events on to. */
export function fedBy(destination: Destination): string | undefined {
  return contractOf(destination)
    .references?.(destination)
    .find(({ isFed }) => isFed)?.id;
}

/** A destination's queue bears its id, so no destination may take one of these. */
export const INTERNAL_QUEUES: readonly string[] = [
  ROUTER_QUEUE,
  VALIDATOR_QUEUE,
  NOTIFIER_QUEUE,
  RECONCILER_QUEUE,
  DELTA_QUEUE,
  PRIVACY_QUEUE,
  CART_QUEUE,
  ...[DELTA_JOB, CHECKOUT_JOB, RECONCILER_JOB].map(({ queue }) => queue),
  ...DESTINATION_CONTRACTS.flatMap(({ queues = [] }) => queues),
];
