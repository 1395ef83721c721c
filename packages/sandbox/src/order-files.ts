import { createHash } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { decrypt, generateKey, readMessage, readPrivateKey } from "openpgp";

export interface PgpKeys {
  publicKey: string;
  privateKey: string;
}

export function newPgpKeys(): Promise<PgpKeys> {
  return generateKey({ userIDs: { name: "Sandbox CDP" }, type: "ecc", curve: "curve25519Legacy" });
}

export interface ReceivedFile {
  name: string;
  text: string;
  headers: string[];
  rows: Record<string, string>[];
}

const FILE_NAME = /^[\w.-]+_\d{14}\.txt\.pgp$/;

/** Reads a folder as a strict CDP would, oldest file first. Anything that it would reject is an error. */
export async function readOrderFiles(folder: string, privateKey: string): Promise<ReceivedFile[]> {
  const names = (await readdir(folder).catch(() => [])).sort();
  const files = names.filter((name) => FILE_NAME.test(name));
  const stray = names.find((name) => !files.includes(name.replace(/\.md5$/, "")));
  if (stray) throw new Error(`${stray} is neither an order file nor the checksum of one`);

  const decryptionKeys = await readPrivateKey({ armoredKey: privateKey });
  return Promise.all(
    files.map(async (name) => {
      const binaryMessage = await readFile(join(folder, name));
      const expected = `${createHash("md5").update(binaryMessage).digest("hex")}  ${name}\n`;
      if ((await readFile(join(folder, `${name}.md5`), "utf8")) !== expected)
        throw new Error(`${name}.md5 is wrong`);
      const { data } = await decrypt({
        message: await readMessage({ binaryMessage }),
        decryptionKeys,
        format: "binary",
      });
      return readCsv(name, new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(data));
    }),
  );
}

/** The first column of every row in a folder whose files are too large to hold. */
export async function readOrderIds(folder: string, privateKey: string): Promise<string[]> {
  const decryptionKeys = await readPrivateKey({ armoredKey: privateKey });
  const ids: string[] = [];
  for (const name of (await readdir(folder)).filter((one) => FILE_NAME.test(one))) {
    const message = await readMessage({ binaryMessage: await readFile(join(folder, name)) });
    const { data } = await decrypt({ message, decryptionKeys, format: "binary" });
    const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
    for (let at = bytes.indexOf('\r\n"'); at !== -1; at = bytes.indexOf('\r\n"', at + 3))
      ids.push(bytes.toString("utf8", at + 3, bytes.indexOf('"', at + 3)));
  }
  return ids;
}

function readCsv(name: string, text: string): ReceivedFile {
  const outsideQuotes = text.replace(/"[^"]*"/g, '"').replace(/"+/g, "q");
  const records = outsideQuotes.split("\r\n");
  if (records.pop() !== "" || !records.every((record) => /^q(,q)*$/.test(record))) {
    throw new Error(`${name} must quote every value and end every row with CRLF`);
  }
  const [headers = [], ...values] = parse(text, { record_delimiter: "\r\n" }) as string[][];
  const rows = values.map((row) =>
    Object.fromEntries(headers.map((header, index) => [header, row[index] ?? ""])),
  );
  return { name, text, headers, rows };
}
