import { userInfo } from "node:os";
import { type Keyring, loadNames, loadOutline, outlineWithKeys } from "@cartwire/catalog";
import { type Environment, readSettings, type Settings } from "@cartwire/contracts";
import { EventIndex, type Session } from "@cartwire/operations";
import {
  Broker,
  type Catalogs,
  checkFormat,
  connectToNats,
  describeError,
  openCatalogs,
  openKeyring,
  withContext,
} from "@cartwire/runtime";
import { layered, readKept } from "./data-folder.ts";
import { diskShortage } from "./disk-room.ts";
import type { Output } from "./output.ts";

export const DEFAULT_DATA_FOLDER = ".cartwire";

export interface RemoteOptions extends Output {
  data?: string;
}

/** A running system, as a command sees it. Its `keys` need CARTWIRE_SECRET_KEY, which many commands can do without. */
export interface Remote extends Session {
  settings: Settings;
  catalogs(): Promise<Catalogs>;
}

class Unreachable extends Error {}

/** What the data folder says about the system, unless the command is aimed elsewhere by NATS_URL. */
export async function connectionOf({ data }: RemoteOptions): Promise<Environment> {
  return data === undefined && process.env.NATS_URL
    ? {}
    : readKept(data ?? DEFAULT_DATA_FOLDER, "connection");
}

export async function withRemote<T>(
  options: RemoteOptions,
  work: (remote: Remote) => Promise<T>,
): Promise<T> {
  const folder = options.data ?? DEFAULT_DATA_FOLDER;
  const settings = readSettings(
    layered(await connectionOf(options), process.env, await readKept(folder, "secrets")),
  );
  if (!settings.NATS_URL)
    throw new Error(`Nothing is running on ${folder}. Start \`cartwire up\`, or give --data or NATS_URL.`);
  return withConnection({ ...settings, NATS_URL: settings.NATS_URL }, work).catch(async (error: unknown) => {
    // `up` keeps its own NATS stopped while the disk is full.
    const isEmbedded = error instanceof Unreachable && (await connectionOf(options)).embedded;
    const shortage = isEmbedded && (await diskShortage(folder, 2));
    throw shortage ? new Error(`Cannot reach NATS, because ${shortage}. Free some space.`) : error;
  });
}

/** A container's user may have no name. */
function userName(): string {
  try {
    return userInfo().username;
  } catch {
    return `uid ${process.getuid?.()}`;
  }
}

/** For the audit log. */
export function commandActor(): string {
  return `${userName()} (command)`;
}

export async function withConnection<T>(
  settings: Settings & { NATS_URL: string },
  work: (remote: Remote) => Promise<T>,
): Promise<T> {
  const connection = await connectToNats(settings.NATS_URL, "cartwire command").catch((error: unknown) => {
    throw new Unreachable(`Cannot reach NATS (${describeError(error)}). Is Cartwire running?`);
  });
  const broker = await Broker.over(connection, settings, "command");
  let opened: Promise<Catalogs> | undefined;
  let keyring: Promise<Keyring> | undefined;
  const catalogs = (): Promise<Catalogs> => (opened ??= openCatalogs(broker, settings));
  const keys = (): Promise<Keyring> => (keyring ??= openKeyring(broker, settings));
  const names: Session["names"] = async () => {
    const { main, copy = main } = await catalogs();
    return loadNames(copy);
  };
  const outline: Session["outline"] = async () => {
    const { main, copy = main } = await catalogs();
    return outlineWithKeys(await loadOutline(main).catch(() => loadOutline(copy)), await names());
  };
  try {
    await checkFormat(broker);
    const actor = commandActor();
    return await work({
      broker,
      settings,
      catalogs,
      keys,
      outline,
      names,
      actor,
      clock: Date,
      masked: false,
      index: new EventIndex(broker, keys),
      inContext: async (work) => withContext(broker, await catalogs(), settings, work),
    });
  } finally {
    await (await opened?.catch(() => undefined))?.main.close();
    await broker.close();
  }
}
