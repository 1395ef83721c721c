import { type Keyring, keyring } from "@cartwire/catalog";
import { type Environment, readSettings, type Settings } from "@cartwire/contracts";
import { Broker, type Catalogs, connectToNats, describeError, openCatalogs } from "@cartwire/runtime";
import type { Output } from "../output.ts";
import { layered, readKept } from "./data-folder.ts";

export interface RemoteOptions extends Output {
  data?: string;
}

/** A running system, as a command sees it. */
export interface Remote {
  broker: Broker;
  catalogs(): Promise<Catalogs>;
  /** Throws without CARTWIRE_SECRET_KEY, which only commands that touch secrets need. */
  keys(): Keyring;
}

async function findSystem(data: string | undefined, environment: Environment): Promise<Settings> {
  const folder = data ?? ".cartwire";
  const connection = data === undefined && environment.NATS_URL ? {} : await readKept(folder, "connection");
  return readSettings(layered(connection, environment, await readKept(folder, "secrets")));
}

export async function withRemote<T>(
  { data }: RemoteOptions,
  work: (remote: Remote) => Promise<T>,
): Promise<T> {
  const settings = await findSystem(data, process.env);
  if (!settings.NATS_URL) {
    throw new Error(
      `Nothing is running on ${data ?? ".cartwire"}. Start \`cartwire up\`, or give --data or NATS_URL.`,
    );
  }
  return withConnection({ ...settings, NATS_URL: settings.NATS_URL }, work);
}

export async function withConnection<T>(
  settings: Settings & { NATS_URL: string },
  work: (remote: Remote) => Promise<T>,
): Promise<T> {
  const connection = await connectToNats(settings.NATS_URL, "cartwire command").catch((error: unknown) => {
    throw new Error(`Cannot reach NATS (${describeError(error)}). Is Cartwire running?`);
  });
  const broker = await Broker.over(connection, settings, "command");
  let catalogs: Catalogs | undefined;
  try {
    return await work({
      broker,
      catalogs: async () => (catalogs ??= await openCatalogs(broker, settings)),
      keys(): Keyring {
        if (settings.CARTWIRE_SECRET_KEY) return keyring(settings.CARTWIRE_SECRET_KEY);
        throw new Error("Set CARTWIRE_SECRET_KEY to the key that the services run with.");
      },
    });
  } finally {
    await catalogs?.main.close();
    await broker.close();
  }
}
