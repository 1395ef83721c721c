import { randomUUID } from "node:crypto";
import { mkdir, open, readFile, realpath, rm, stat, statfs, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { until } from "../../rig/process.ts";
import { demandIsolation } from "./namespaces.ts";
import { runTool } from "./run-tool.ts";

/** The image is sparse, and filling it writes nothing, so it costs the machine only what the run stores. */
const IMAGE_BYTES = 64 * 2 ** 30;

/** Throws unless `folder` is the root of an ext4 file system on a loop device over `image`. */
export async function demandOwnMount(folder: string, image: string): Promise<void> {
  const found = await runTool("findmnt", "-nro", "FSTYPE,SOURCE", "--mountpoint", folder).catch(() => "");
  const device = /^ext4 (\/dev\/loop\d+)$/.exec(found)?.[1];
  const isOwn =
    device !== undefined &&
    (await runTool("losetup", "-nlO", "BACK-FILE", device)) === image &&
    (await stat(folder)).dev === (await stat(device)).rdev &&
    (await stat(folder)).dev !== (await stat(dirname(folder))).dev;
  if (!isOwn) throw new Error(`${folder} is not the mount of ${image}, and is left alone`);
}

/** An ext4 image on a loop mount, which can lose its power or run full. */
export class Disk {
  private readonly image: string;

  private constructor(readonly folder: string) {
    this.image = `${folder}.img`;
  }

  /** Mounts it at `folder`, which must not exist yet. */
  static async make(folder: string): Promise<Disk> {
    demandIsolation();
    await mkdir(folder);
    const disk = new Disk(await realpath(folder));
    const image = await open(disk.image, "wx");
    await image.truncate(IMAGE_BYTES).finally(() => image.close());
    const sparse = ["-T", "largefile", "-J", "size=64", "-E", "lazy_itable_init=1,lazy_journal_init=1"];
    await runTool("mkfs.ext4", "-q", "-m", "0", ...sparse, disk.image);
    await disk.mount();
    return disk;
  }

  /**
   * Drops whatever has not been synced, and comes back as after a boot. Whoever has files open here must be
   * dead by the end of `afterwards`. A file that was never synced shows that the cut has bitten.
   */
  async cutPower(afterwards?: () => Promise<unknown>): Promise<void> {
    await demandOwnMount(this.folder, this.image);
    const [witness, words] = [join(this.folder, `unsynced-${randomUUID()}`), "never synced"];
    await writeFile(witness, words);
    // Without -f, the log is not flushed.
    await runTool("xfs_io", "-x", "-c", "shutdown", this.folder);
    await afterwards?.();
    const unmounts = (): Promise<boolean> =>
      runTool("umount", this.folder).then(
        () => true,
        () => false,
      );
    await until(`${this.folder} to be let go`, unmounts);
    await this.mount();
    if ((await readFile(witness, "utf8").catch(() => "")) === words)
      throw new Error("a write that was never synced has outlived the power cut");
  }

  /** Takes all free space while `work` runs, and also what is freed meanwhile. */
  async whileFull(work: () => Promise<unknown>): Promise<void> {
    const ballast = join(this.folder, "ballast");
    await demandOwnMount(this.folder, this.image);
    await writeFile(ballast, "");
    let isOver = false;
    const keepFull = async (): Promise<void> => {
      for (; !isOver; await setTimeout(200)) {
        if ((await statfs(this.folder)).bavail === 0) continue;
        // It asks for more than there is, and ext4 keeps what it could give.
        await runTool("fallocate", "--length", `${IMAGE_BYTES}`, ballast).catch((error: Error) => {
          if (!error.message.includes("No space left")) throw error;
        });
      }
    };
    const working = work().finally(() => {
      isOver = true;
    });
    await Promise.all([keepFull().finally(() => rm(ballast)), working]);
  }

  async stop(): Promise<void> {
    await runTool("umount", "--lazy", this.folder);
  }

  private async mount(): Promise<void> {
    await runTool("mount", "-t", "ext4", "-o", "loop,noinit_itable", this.image, this.folder);
  }
}
