export * from "./delta.ts";
export * from "./settings.ts";
export * from "./storage.ts";
