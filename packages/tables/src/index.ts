export { cellText, codeText, unguarded, withoutPointZero } from "./cell.ts";
export { decodeText, encodingNote, knownEncoding } from "./decode.ts";
export { doubtAbout, folderFor } from "./folder-name.ts";
export { type HeaderRule, MAX_ROWS_ABOVE, repeatsHeader, sameName } from "./header.ts";
export { InputError } from "./input-error.ts";
export { publishParts } from "./publish.ts";
export { readRecords, readTable } from "./read-table.ts";
export { type Part, type SplitOptions, type SplitResult, splitTable } from "./split.ts";
