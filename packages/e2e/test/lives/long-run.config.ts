import { defineConfig } from "vitest/config";
import base from "../../../../.config/vitest.config.ts";
import { survey } from "./survey.ts";

// `npm run lives` reads these variables:
//
//   LIVES_SEEDS=1-20          seeds, as a range or a list: 3,7,10-12
//   LIVES=100                 lives for each seed
//   LIVES_CROWD=4             plays only this crowd of the seed, as a failure's last line gives it
//   LIVES_PROMISE=welcome     heeds only the promises whose names hold this
//   LIVES_SHRINK_SECONDS=90   how long a failure is shrunk; in a survey each kind, and only if this is set
//   LIVES_SURVEY=1            goes on after a failure, and counts the broken promises by kind
//   LIVES_WORKERS=3           systems that run side by side
const { LIVES_SEEDS = "1-20", LIVES = "100", LIVES_WORKERS = "3", LIVES_SURVEY } = process.env;

if (!/^\d+(-\d+)?(,\d+(-\d+)?)*$/.test(LIVES_SEEDS)) throw new Error("LIVES_SEEDS must be like 3,7,10-12.");
for (const [name, value] of Object.entries({ LIVES, LIVES_WORKERS }))
  if (!/^[1-9]\d*$/.test(value)) throw new Error(`${name} must be a whole number from 1.`);

const seeds = LIVES_SEEDS.split(",").flatMap((part) => {
  const [first, last = first] = part.split("-").map(Number);
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
});

const workers = Math.min(Number(LIVES_WORKERS), seeds.length);

export default defineConfig({
  test: {
    maxWorkers: workers,
    bail: LIVES_SURVEY ? 0 : 1,
    reporters: ["default", survey],
    projects: Array.from({ length: workers }, (_, worker) => ({
      test: {
        name: `worker ${worker + 1}`,
        root: import.meta.dirname,
        alias: base.test.alias,
        include: ["lives.test.ts"],
        env: { LIVES_SEEDS: seeds.filter((_, index) => index % workers === worker).join(), LIVES },
        hookTimeout: 300_000,
      },
    })),
  },
});
