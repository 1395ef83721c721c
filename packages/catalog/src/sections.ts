import { Config, Destination, formatPath, mapMarked, Store } from "@cartwire/contracts";
import { InstantMessageRule } from "@cartwire/contracts/journeys";
import { z } from "zod";
import type { CollectionSpec, Document } from "./catalog.ts";

/** A part of the configuration and the collection that holds it. */
export interface Section extends CollectionSpec {
  /** Its key in the configuration, if that is not the collection's name. */
  field?: keyof Config;
  schema: z.ZodType;
  documents(config: Config): Document[];
}

export const STORES: Section = {
  name: "stores",
  key: "id",
  unique: ["domain"],
  schema: Store,
  documents: (config) => config.stores,
};

export const DESTINATIONS: Section = {
  name: "destinations",
  key: "id",
  schema: Destination,
  documents: (config) => config.destinations,
};

export const INSTANT_MESSAGES: Section = {
  name: "middlewareInstantMessageService",
  field: "instantMessages",
  key: "accountSource",
  schema: InstantMessageRule,
  documents: (config) => config.instantMessages,
};

const {
  stores: _stores,
  destinations: _destinations,
  instantMessages: _instantMessages,
  ...singles
} = Config.shape;

/** Every other top-level key is one document, `{ id: "routes", routes: [...] }`, and changes atomically. */
export const SETTINGS: Section = {
  name: "settings",
  key: "id",
  schema: z.strictObject({ id: z.string(), ...singles }),
  documents: (config) =>
    Object.entries(config)
      .filter(([id, value]) => id in singles && value !== undefined)
      .map(([id, value]) => ({ id, [id]: value })),
};

/**
 * There is no transaction across documents, so order keeps every state in between safe: a destination is
 * written before the routes that name it, and routes before the store that needs them. Deleting and
 * reading go the other way.
 */
export const WRITE_ORDER: readonly Section[] = [INSTANT_MESSAGES, DESTINATIONS, SETTINGS, STORES];

/** One document, rewritten after every change, so that a cache needs to poll only this. */
export const GENERATION: CollectionSpec = { name: "generation", key: "id" };

export function withSecrets(
  section: Section,
  document: Document,
  convert: (secret: string, place: string) => string,
): Document {
  const prefix = [section.name, String(document[section.key])];
  return mapMarked(section.schema, document, "secret", (secret, path) =>
    convert(secret, formatPath([...prefix, ...path])),
  );
}
