export * from "./cdp-order.ts";
export * from "./columns.ts";
export * from "./export.ts";
export * from "./settings.ts";
export * from "./storage.ts";
export * from "./times.ts";
