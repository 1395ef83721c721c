export * from "./jobs.ts";
export * from "./storage.ts";
export * from "./verification.ts";
