import { describeFinding, simplestOfEachKind } from "./story.ts";

/** A vitest reporter that adds up all seeds. A survey shows each kind of fault, and how many lives had it. */
export const survey = {
  onTestRunEnd(modules) {
    const tallies = modules
      .flatMap((module) => [...module.children.allTests()].map((one) => one.meta()))
      .filter(({ lives }) => lives !== undefined);
    const broken = tallies.flatMap((tally) => tally.broken);
    const kinds = simplestOfEachKind(broken).sort((a, b) => a.promise.localeCompare(b.promise));

    for (const kind of process.env.LIVES_SURVEY ? kinds : []) {
      const cases = broken.filter(({ promise }) => promise === kind.promise);
      const lives = new Set(cases.map(({ seed, crowd, name }) => `${seed} ${crowd} ${name}`));
      console.log(`\n[${lives.size}] ${describeFinding(kind)}`);
    }
    const [lives, acts] = ["lives", "acts"].map((name) => tallies.reduce((sum, one) => sum + one[name], 0));
    console.log(
      `\n${lives} lives of ${acts} acts over ${tallies.length} seeds; ${kinds.length} promises broke.`,
    );
  },
};
