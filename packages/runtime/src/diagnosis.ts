import { describeError } from "./describe-error.ts";

export interface Finding {
  subject: string;
  status: "ok" | "warning" | "failed";
  detail: string;
  remedy?: string;
}

/** Runs one check of `cartwire doctor`. It gives what it found to be well, or a finding of its own, or throws. */
export async function examine(
  subject: string,
  remedy: string,
  check: () => Promise<string | Omit<Finding, "subject">>,
): Promise<Finding> {
  try {
    const found = await check();
    return typeof found === "string" ? { subject, status: "ok", detail: found } : { subject, ...found };
  } catch (error) {
    return { subject, status: "failed", detail: describeError(error), remedy };
  }
}
