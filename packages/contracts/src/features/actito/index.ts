export * from "./settings.ts";
export * from "./subscription-changes.ts";
