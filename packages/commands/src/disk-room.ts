import { statfs } from "node:fs/promises";
import { resolve } from "node:path";
import { MEBIBYTE } from "@cartwire/contracts";
import type { Disk } from "@cartwire/runtime";

/** Room for what is being written when the shortage is noticed, and for the server's clean stop. */
const MARGIN_BYTES = 32 * MEBIBYTE;
const MARGIN_SHARE_OF_A_SMALL_DISK = 0.02;

export async function diskOf(folder: string): Promise<Disk> {
  const { bavail, blocks, bsize, files, ffree } = await statfs(folder);
  const noFileCanBeMade = files > 0 && ffree === 0;
  return { freeBytes: noFileCanBeMade ? 0 : bavail * bsize, totalBytes: blocks * bsize };
}

/** Says so if the folder's disk has less free than this many times its safety margin. */
export async function diskShortage(folder: string, margins = 1): Promise<string | undefined> {
  const { freeBytes, totalBytes } = await diskOf(folder);
  const needed = margins * Math.min(MARGIN_BYTES, MARGIN_SHARE_OF_A_SMALL_DISK * totalBytes);
  if (freeBytes >= needed) return undefined;
  const [free, wanted] = [Math.floor(freeBytes / MEBIBYTE), Math.ceil(needed / MEBIBYTE)];
  return `the disk of ${resolve(folder)} is full: ${free} MiB are free, and Cartwire needs ${wanted} MiB`;
}

/** In the words of Node and of nats-server. */
export function meansNoRoom(text: string): boolean {
  return /no space left on device|quota exceeded|ENOSPC|EDQUOT/i.test(text);
}
