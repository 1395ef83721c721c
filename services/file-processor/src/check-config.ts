import { type Config, type Problem, suggest } from "@cartwire/contracts";
import { type Files, splitColumn } from "@cartwire/contracts/deltas";
import { knownEncoding } from "@cartwire/tables";
import { dayOf, formatDay } from "./days.ts";
import { entityPattern } from "./plan.ts";

export async function checkConfig({ files }: Config): Promise<Problem[]> {
  return files ? [...check(files)].map((problem) => ({ ...problem, path: ["files", ...problem.path] })) : [];
}

function works(test: () => boolean): boolean {
  try {
    return test();
  } catch {
    return false;
  }
}

function* check(files: Files): Generator<Problem> {
  const { dateFormat, fileNamePattern, encoding, s3 } = files;
  const someDay = 20_513;
  if (!works(() => dayOf(formatDay(someDay, dateFormat), dateFormat) === someDay)) {
    yield {
      path: ["dateFormat"],
      cause: "it does not stand for a year, a month and a day",
      remedy: "Write it like yyyyMMdd or dd.MM.yyyy.",
    };
    return;
  }
  if (!works(() => entityPattern(fileNamePattern).source.includes("(?<entity>"))) {
    yield {
      path: ["fileNamePattern"],
      cause: "it is not a regular expression with a group called entity",
      remedy: "Put (?<entity>…) in it.",
    };
  }
  if (encoding && !knownEncoding(encoding)) {
    yield {
      path: ["encoding"],
      cause: `there is no encoding "${encoding}"`,
      remedy: "Write it like utf-8 or windows-1250.",
    };
  }
  if (s3 && !s3.accessKeyId !== !s3.secretAccessKey) {
    yield {
      path: ["s3"],
      cause: "it has half of a credential",
      remedy: "Give both accessKeyId and secretAccessKey, or neither.",
    };
  }

  for (const [index, { firstDelta, entities }] of files.regions.entries()) {
    if (firstDelta && dayOf(firstDelta, dateFormat) === undefined) {
      yield {
        path: ["regions", index, "firstDelta"],
        cause: "it is not a date",
        remedy: `Write it as ${dateFormat}.`,
      };
    }
    for (const [place, entity] of entities.entries()) {
      if (splitColumn(entity)) continue;
      const path = ["regions", index, "entities", place, "splitBy"];
      yield { path, cause: "it is not one of the headers", remedy: suggest(entity.splitBy, entity.headers) };
    }
  }
}
