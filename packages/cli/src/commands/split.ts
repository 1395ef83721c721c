import { type FileHandle, open } from "node:fs/promises";
import { basename, join } from "node:path";
import {
  count,
  note,
  type Output,
  progressBar,
  report,
  table,
  withProgress,
} from "@cartwire/commands/output";
import { describeFileError } from "@cartwire/commands/read-text";
import {
  doubtAbout,
  encodingNote,
  InputError,
  knownEncoding,
  publishParts,
  type SplitResult,
  splitTable,
} from "@cartwire/tables";
import { withStaging } from "./split-staging.ts";

const CHUNK_BYTES = 2 ** 20;
const PARTS_SHOWN = 30;

interface Options extends Output {
  by: string;
  out: string;
  separator?: string;
  encoding?: string;
}

export async function split(file: string, options: Options): Promise<void> {
  const { encoding, out } = options;
  if (encoding && !knownEncoding(encoding))
    throw new Error(`There is no encoding "${encoding}". Try utf-8, windows-1250 or shift_jis.`);
  const startedAt = performance.now();
  const result = await splitInto(file, options).catch((error: NodeJS.ErrnoException) => {
    if (error instanceof InputError) throw new Error(error.at(file));
    throw new Error(
      `${error.path ?? file}: ${error.code === "EEXIST" ? "it is not a folder" : describeFileError(error)}`,
    );
  });

  const parts = result.parts.map(({ value, folder, rows }) => ({
    value,
    rows,
    path: join(out, folder, basename(file)),
  }));
  const rows = parts.reduce((sum, part) => sum + part.rows, 0);
  const doubt = doubtAbout(
    parts.map(({ value }) => value),
    [options.by],
  );
  if (doubt) note(doubt);
  const guess = encodingNote(file, result.encoding, encoding);
  if (guess) note(guess);
  if (result.headerLine > 1)
    note(`The header is line ${result.headerLine}. What stands above it is in no part.`);
  const seconds = ((performance.now() - startedAt) / 1000).toFixed(1);
  report(options, { ...result, rows, parts }, () =>
    [
      ...(parts.length > 0
        ? [
            table(
              ["ROWS", "FILE"],
              parts.slice(0, PARTS_SHOWN).map((part) => [part.rows, part.path]),
            ),
          ]
        : []),
      ...(parts.length > PARTS_SHOWN ? [`And ${parts.length - PARTS_SHOWN} more.`] : []),
      `Split ${count(rows, "row")} into ${count(parts.length, "file")} in ${seconds} s (${result.encoding}, separator ${JSON.stringify(result.separator)}).`,
    ].join("\n"),
  );
}

/** The parts stay in a hidden folder until the whole file has been read, and that folder never outlives the command. */
async function splitInto(file: string, options: Options): Promise<SplitResult> {
  const input = await open(file);
  return withStaging(options.out, async (staging) => {
    const result = await withProgress((show) => splitTable(chunksOf(input, show), { ...options, staging }));
    await publishParts(result.parts, options.out, basename(file), false);
    return result;
  });
}

async function* chunksOf(input: FileHandle, show: (text: string) => void): AsyncGenerator<Buffer> {
  const { size } = await input.stat();
  let read = 0;
  for await (const chunk of input.createReadStream({ highWaterMark: CHUNK_BYTES })) {
    read += chunk.length;
    show(`${progressBar(Math.round(read / 1e6), Math.round(size / 1e6))} MB`);
    yield chunk;
  }
}
