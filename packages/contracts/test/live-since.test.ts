import { expect, test } from "vitest";
import { Store } from "../src/index.ts";

const read = (liveSince) =>
  Store.safeParse({ id: "a", provider: "hmac", webhookSecrets: ["s"], liveSince }).data?.liveSince;

test.each(["2027-01-15T09:00Z", "2027-01-15 09:00:00Z", "2027-01-15 10:00 +0100", "2027-01-15 09:00 UTC"])(
  "%s is read",
  (text) => {
    expect(Date.parse(read(text))).toBe(Date.UTC(2027, 0, 15, 9));
  },
);

test.each(["2027-01-15", "2027-01-15 09:00", "2027-02-30T09:00:00Z"])("%s is refused", (text) => {
  expect(read(text)).toBeUndefined();
});
