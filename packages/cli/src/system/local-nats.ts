import { randomBytes } from "node:crypto";
import { inUse, readKept } from "@cartwire/commands/data-folder";
import { diskOf, diskShortage, meansNoRoom } from "@cartwire/commands/disk-room";
import { note } from "@cartwire/commands/output";
import { type Environment, MINUTE, SECOND } from "@cartwire/contracts";
import { quietPort } from "@cartwire/embedded-nats";
import { connectToNats, describeError, type Host, sleep } from "@cartwire/runtime";
import { type GuardedServer, startGuardedServer } from "./guarded-server.ts";

/** More room than it stops at, so that a disk on the edge does not start and stop it all the time. */
const MARGINS_TO_RESUME = 2;
const MARGINS_TO_EXPIRE = 0.25;

export interface LocalNats extends Host {
  url: string;
  stop(): Promise<void>;
}

export interface LocalNatsOptions {
  log?: Record<"error" | "info", (text: string) => void>;
  /** On a full disk, return at once and start the server later. Otherwise that is an error. */
  waitForRoom?: boolean;
  expireEveryMs?: number;
}

/** The server of an earlier release holds no lock on its store, and two servers would wreck it. */
async function waitForEarlierServer(folder: string): Promise<void> {
  const { NATS_URL, embedded } = await readKept(folder, "connection").catch((): Environment => ({}));
  if (!NATS_URL || !embedded) return;
  for (const deadline = Date.now() + 5 * SECOND; Date.now() < deadline; await sleep(200)) {
    const connection = await connectToNats(NATS_URL, "cartwire up").catch(() => undefined);
    if (!connection) return;
    await connection.close();
  }
  throw inUse(folder);
}

/**
 * The embedded server of a data folder. It is stopped while the disk is all but full, so that no write is cut
 * short. After that, a failed write or its death, it comes back at the same address.
 */
export async function runLocalNats(
  folder: string,
  onFailure: (error: Error) => void,
  { log = { error: note, info: note }, waitForRoom, expireEveryMs = 10 * MINUTE }: LocalNatsOptions = {},
): Promise<LocalNats> {
  await waitForEarlierServer(folder);
  const url = `nats://${randomBytes(24).toString("hex")}@127.0.0.1:${await quietPort()}`;
  const stopping = new AbortController();
  const { signal } = stopping;
  let problem: string | undefined;

  /** Gives no server if there is too little room, and then `problem` says so. */
  async function startIfRoom(margins: number): Promise<GuardedServer | undefined> {
    const shortage = await diskShortage(folder, margins);
    problem = shortage ?? problem;
    if (shortage) return undefined;
    return startGuardedServer(folder, url).catch((error: unknown) => {
      if (!meansNoRoom(String(error))) throw error;
      problem = `the disk of ${folder} is full: ${describeError(error)}`;
      return undefined;
    });
  }

  /** A server drops what has passed its age limit as it starts. This one has an address that no client knows. */
  async function dropExpired(): Promise<void> {
    if (await diskShortage(folder, MARGINS_TO_EXPIRE)) return;
    await (await startGuardedServer(folder).catch(() => undefined))?.stop();
  }

  async function comeBack(): Promise<GuardedServer | undefined> {
    let expireAt = Date.now() + expireEveryMs;
    for (await sleep(SECOND, signal); !signal.aborted; await sleep(SECOND, signal)) {
      const server = await startIfRoom(MARGINS_TO_RESUME);
      if (server) {
        problem = undefined;
        log.info("the embedded NATS is running again");
        return server;
      }
      if (Date.now() < expireAt) continue;
      log.error(`${problem}; still waiting`);
      await dropExpired();
      expireAt = Date.now() + expireEveryMs;
    }
    return undefined;
  }

  async function supervise(first?: GuardedServer): Promise<void> {
    for (let server = first; server || !signal.aborted; server = await comeBack()) {
      try {
        if (server) problem = await server.trouble(signal);
        if (problem)
          log.error(`${problem}; nothing is stored until the server is back, which needs no restart`);
      } finally {
        await server?.stop();
      }
    }
  }

  const first = await startIfRoom(1);
  if (!first && !waitForRoom) throw new Error(`The embedded NATS cannot start, because ${problem}.`);
  const supervising = supervise(first).catch(onFailure);

  return {
    url,
    problem: () => problem,
    disk: () => diskOf(folder),
    async stop(): Promise<void> {
      stopping.abort();
      await supervising;
    },
  };
}
