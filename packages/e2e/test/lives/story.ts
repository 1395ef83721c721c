export function describeFinding({ promise, name, detail, story, seed, crowd }) {
  return [
    `Broken promise: ${promise}`,
    ...story.map((line) => `    ${line}`),
    `  For ${name}, ${detail}.`,
    `  Again: LIVES_SEEDS=${seed} LIVES_CROWD=${crowd} LIVES_PROMISE="${promise}" npm run lives`,
  ].join("\n");
}

/** For each broken promise, the finding with the shortest story; and of those, the shortest first. */
export function simplestOfEachKind(findings) {
  return findings
    .toSorted((a, b) => a.story.length - b.story.length)
    .filter((finding, index, all) => all.findIndex(({ promise }) => promise === finding.promise) === index);
}
