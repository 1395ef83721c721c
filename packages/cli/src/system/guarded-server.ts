import { join, resolve } from "node:path";
import { inUse } from "@cartwire/commands/data-folder";
import { diskShortage, meansNoRoom } from "@cartwire/commands/disk-room";
import { holdFolder } from "@cartwire/commands/folder-lock";
import { note } from "@cartwire/commands/output";
import { SECOND } from "@cartwire/contracts";
import { startEmbeddedNats } from "@cartwire/embedded-nats";
import { sleep } from "@cartwire/runtime";

const LOOK_EVERY_MS = 200;
/** After a failed write a stream can stay locked, and the server would then never end. */
const GRACE_AFTER_FAILURE_MS = 3 * SECOND;
/** From then on 2.14 takes no write to that stream, and 2.12 none at all, until it is restarted. */
const GAVE_UP_WRITING = /critical write error|will be DISABLED/i;

export interface GuardedServer {
  /** Resolves, with the reason, when the server should no longer run, and with none when the signal aborts. */
  trouble(signal: AbortSignal): Promise<string | undefined>;
  stop(): Promise<void>;
}

/** One run of a data folder's server, which holds the lock on its store for as long as it lives. */
export async function startGuardedServer(dataFolder: string, url?: string): Promise<GuardedServer> {
  const folder = join(dataFolder, "nats");
  const lock = await holdFolder(folder);
  if (!lock) throw inUse(dataFolder);

  let failure: string | undefined;
  const failed = new AbortController();
  function fail(reason: string): void {
    failure ??= reason;
    failed.abort();
  }
  function onLine(line: string): void {
    if (meansNoRoom(line)) fail(`the disk of ${resolve(dataFolder)} is full: a write found no space left`);
    else if (GAVE_UP_WRITING.test(line))
      fail(`the embedded NATS cannot write to its disk: ${line.replace(/^.*?\[[A-Z]{3}\] /, "")}`);
  }
  const onFetch = (name: string): void => note(`Fetching ${name}, once.`);
  const server = await startEmbeddedNats({ folder, url, onLine, onFetch, holding: lock.fd }).finally(() =>
    lock.close(),
  );
  void server.ended.then(() => fail("the embedded NATS has ended"));

  return {
    async trouble(signal): Promise<string | undefined> {
      const either = AbortSignal.any([signal, failed.signal]);
      while (!signal.aborted) {
        const reason = (await diskShortage(dataFolder)) ?? failure;
        if (reason) return reason;
        await sleep(LOOK_EVERY_MS, either);
      }
      return undefined;
    },
    stop: () => server.stop(failure ? GRACE_AFTER_FAILURE_MS : undefined),
  };
}
