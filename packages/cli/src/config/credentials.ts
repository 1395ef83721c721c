import { DUMMY_URL, type Path, type Shape } from "@cartwire/contracts";

/** It has the form of a signing secret and of a PagerDuty key too. */
const DUMMY_SECRET = "unset".padEnd(32, "0");

/** A value that the schema takes in place of a credential or an address. Undefined for any other field. */
export function dummyCredential({ dummy, url, secret, file }: Shape): string | undefined {
  return dummy ?? (url ? DUMMY_URL : secret || file ? DUMMY_SECRET : undefined);
}

/** Whether a complaint about `path` may be owed to the dummy at `dummy`. An SFTP login is checked as a whole, and so is a list. */
export function isOwedTo(dummy: Path, path: Path): boolean {
  const last = dummy.includes("sftp")
    ? dummy.indexOf("sftp")
    : dummy.findLastIndex((step) => typeof step === "string");
  return dummy.slice(0, last + 1).every((step, index) => step === path[index]);
}
