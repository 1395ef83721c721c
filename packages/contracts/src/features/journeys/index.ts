export * from "./ims.ts";
export * from "./instant-message.ts";
export * from "./journey.ts";
export * from "./sfmc.ts";
export * from "./storage.ts";
