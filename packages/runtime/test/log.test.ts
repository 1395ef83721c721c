import { readSettings } from "@cartwire/contracts";
import { expect, test } from "vitest";
import { createLogger } from "../src/telemetry/log.ts";

test("a personal or secret field is not logged, also one level down, and its object is left as it was", () => {
  const lines = [];
  const log = createLogger(readSettings({}), { write: (line) => lines.push(JSON.parse(line)) });
  const customer = { id: "7", email: "a@example.com", phone: "+33199000001" };
  const error = Object.assign(new Error("refused"), { body: "a@example.com" });
  log.child({ token: "t" }).info({ email: "a@example.com", customer, error, cause: error }, "seen");
  expect(lines).toMatchObject([
    {
      token: "[Redacted]",
      email: "[Redacted]",
      customer: { id: "7", email: "[Redacted]", phone: "[Redacted]" },
      error: "refused",
      cause: "refused",
    },
  ]);
  expect(customer.email).toBe("a@example.com");
});
