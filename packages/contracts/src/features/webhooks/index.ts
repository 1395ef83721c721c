export * from "./settings.ts";
export * from "./storage.ts";
