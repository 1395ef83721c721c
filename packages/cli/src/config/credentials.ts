import type { Path, Shape } from "@cartwire/contracts";

/** What a connection needs besides the fields that are marked as a secret, a key or a URL. */
const LOGIN_KEYS = ["host", "port", "username", "hostKeys", "agentSocket", "clientId", "accessKeyId"];

/** It has the form of a signing secret and of a PagerDuty key too. */
const UNSET = "unset".padEnd(32, "0");

const BY_KEY: Partial<Record<string, string>> = {
  port: "22",
  hostKeys: `SHA256:${"A".repeat(43)}`,
  smtpUrl: "smtp://unset.invalid",
};

/** A value that the schema takes in place of a credential. Undefined for a field that is none. */
export function dummyCredential(shape: Shape, path: Path): string | undefined {
  const key = String(path.findLast((step) => typeof step === "string"));
  // A mapping's field may have any name, and is told apart by having no single type.
  const isLogin = shape.type !== undefined && LOGIN_KEYS.includes(key);
  if (!(shape.secret || shape.file || shape.url || isLogin)) return undefined;
  return BY_KEY[key] ?? (shape.url || key === "webhookUrl" ? "https://unset.invalid" : UNSET);
}

/** Whether a complaint about `path` may be owed to the dummy at `dummy`. An SFTP login is checked as a whole. */
export function isOwedTo(dummy: Path, path: Path): boolean {
  const scope = dummy.includes("sftp") ? dummy.slice(0, dummy.indexOf("sftp") + 1) : dummy;
  return scope.every((step, index) => step === path[index]);
}
