import { setImmediate } from "node:timers/promises";
import { readTable, sameName } from "@cartwire/tables";
import { Unzip, UnzipInflate } from "fflate";
import type { FilePlan } from "./file-plan.ts";

/** Small, since one can unzip to a thousand times its size. */
const SLICE_BYTES = 16 * 1024;

/** The file, or the first one in a zip, a piece at a time. It can repeat every row of the import. */
async function* contentOf(bytes: Buffer): AsyncGenerator<Buffer> {
  const pieces: Buffer[] = [];
  let [found, whole] = [false, false];
  const unzip = new Unzip((file) => {
    if (found) return;
    found = true;
    file.ondata = (error, piece, isLast) => {
      if (error) throw error;
      pieces.push(Buffer.from(piece));
      whole = isLast;
    };
    file.start();
  });
  unzip.register(UnzipInflate);

  const isZip = bytes.toString("latin1", 0, 2) === "PK";
  for (let at = 0; at < bytes.length && !whole; at += SLICE_BYTES) {
    const slice = bytes.subarray(at, at + SLICE_BYTES);
    if (isZip) unzip.push(slice, at + SLICE_BYTES >= bytes.length);
    yield* isZip ? pieces.splice(0) : [slice];
    // The lease has to be renewed meanwhile.
    await setImmediate();
  }
  if (found && !whole) throw new Error("the error file is cut short");
}

/** Why each rejected row was rejected, by its number. Throws if the file does not say. */
export async function readErrors(bytes: Buffer, plan: FilePlan): Promise<Map<number, string>> {
  const { key, mode, columns } = plan.load;
  const wanted = [key, "errorCode", "errorColumn"];
  const rejected = new Map<number, string>();
  const reasons = new Map<string, string>();
  let rows = 0;

  await readTable(contentOf(bytes), { names: wanted }, ({ names }, scanner) => {
    const places = wanted.map((name) => names.findIndex((one) => sameName(one, name)));
    if (places.slice(0, 2).includes(-1))
      throw new Error(`the error file lacks ${key} or errorCode; check paths.etlErrors`);
    return () => {
      rows++;
      const [value = "", code = "", column = ""] = places.map((place) =>
        place < 0 ? "" : scanner.text(place),
      );
      const row = plan.find(value);
      if (row === undefined || (mode === "CREATE_ONLY" && code === "DATA_ALREADY_EXISTS")) return;
      const why = `${/^[A-Z_]{1,64}$/.test(code) ? code : "rejected"}${columns.includes(column) ? ` in ${column}` : ""}`;
      // One copy of each text serves all its rows.
      if (!reasons.has(why)) reasons.set(why, why);
      rejected.set(row, reasons.get(why) ?? why);
    };
  });
  if (rows === 0) throw new Error("the error file names no row");
  return rejected;
}
