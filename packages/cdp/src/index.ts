export { type Account, CdpClient } from "./client.ts";
export { ProfileDirectory } from "./directory.ts";
export { type Entry, type Profile, textOf } from "./profile.ts";
