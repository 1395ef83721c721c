import { expect, test } from "vitest";
import { destinationConcerns } from "../src/health/destination-concerns.ts";

function remedyFor(reason, breaker) {
  const [{ remedy }] = destinationConcerns({
    queues: [{ queue: "hook", type: "webhook", waiting: 1, retryAt: 1, breaker, lastError: { reason } }],
    names: { nameOf: (_, key) => key },
    work: new Map(),
    files: [],
    deadLetters: [],
    orphans: [],
  });
  return remedy;
}

test("a denial may be about one record until the breaker opens", () => {
  for (const reason of ["http-403", "http-404", "http-405"]) {
    expect(remedyFor(reason, "closed")).toMatch(/^The refusal may concern this record alone.*dead letter/);
    expect(remedyFor(reason, "open")).toMatch(/^The partner (refuses the credentials|takes no such call)/);
  }
  expect(remedyFor("http-401", "closed")).toMatch(/^The partner refuses the credentials/);
});
