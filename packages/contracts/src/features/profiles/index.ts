export * from "./cdp-profile.ts";
export * from "./cds.ts";
export * from "./profile-message.ts";
export * from "./storage.ts";
export * from "./validated-profile.ts";
export * from "./validation.ts";
