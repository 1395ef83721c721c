import { appendFile, mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { printable, say } from "@cartwire/commands/output";
import { sleep } from "@cartwire/runtime";
import {
  type MarketingCloud,
  type SandboxCdp,
  type SftpServer,
  startCdp,
  startMarketingCloud,
  startSftp,
} from "@cartwire/sandbox";
import { stopSignal } from "../system/until-stopped.ts";

/** The tutorial's keys have no suffix, and those of docs/examples have one for each store. */
const SUFFIXES = ["", "-fr", "-es", "-de"];
export const JOURNEYS = Object.fromEntries([
  ...["welcome", "order"].flatMap((kind) =>
    SUFFIXES.map((suffix) => [`APIEvent-${kind}${suffix}`, { primaryKey: "EventKey" }]),
  ),
  ["APIEvent-checkout-known", {}],
  ["APIEvent-checkout-unknown", {}],
]);
export const DATA_EXTENSIONS = SUFFIXES.map((suffix) => `order-lines${suffix}`);
const LOOK_EVERY_MS = 200;

/** The folder must be new, so that none of the user's files is overwritten. */
async function makeFolder(folder: string): Promise<void> {
  await mkdir(folder, { mode: 0o700 }).catch(({ code }: NodeJS.ErrnoException) => {
    throw new Error(
      code === "EEXIST"
        ? `${folder} exists, and was left as it is. Delete it, or name a new folder.`
        : `Cannot create ${folder} (${code}).`,
    );
  });
}

function shellExports(sftp: SftpServer, cdp: SandboxCdp, cloud: MarketingCloud): string {
  return Object.entries({
    SFTP_HOST: sftp.login.host,
    SFTP_PORT: sftp.login.port,
    SFTP_USER: sftp.login.username,
    SFTP_PASSWORD: sftp.login.password,
    SFTP_HOST_KEY: sftp.login.hostKeys[0],
    CDP_URL: cdp.login.url,
    CDP_CLIENT_ID: cdp.login.clientId,
    CDP_CLIENT_SECRET: cdp.login.clientSecret,
    CDP_USER: cdp.login.username,
    CDP_PASSWORD: cdp.login.password,
    SFMC_AUTH_URL: cloud.login.authUrl,
    SFMC_CLIENT_ID: cloud.login.clientId,
    SFMC_CLIENT_SECRET: cloud.login.clientSecret,
  })
    .map(([name, value]) => `export ${name}='${value}'\n`)
    .join("");
}

async function showArrivals(
  { profiles }: SandboxCdp,
  { entries }: MarketingCloud,
  journeysFile: string,
  stopped: Promise<void>,
): Promise<void> {
  let [profilesShown, entriesShown] = [0, 0];
  while (await Promise.race([stopped, sleep(LOOK_EVERY_MS).then(() => true)])) {
    for (; profilesShown < profiles.length; profilesShown++)
      say(`The CDP created the profile of ${profiles[profilesShown].IndividualId}.`);
    for (const entry of entries.slice(entriesShown)) {
      await appendFile(journeysFile, `${JSON.stringify(entry)}\n`);
      say(printable(`Marketing Cloud started ${entry.EventDefinitionKey} for ${entry.ContactKey}.`));
      entriesShown++;
    }
  }
}

/** The partners that docs/tutorial.md needs, for a system that its reader configures and starts. */
export async function standIns(folder = "partners"): Promise<void> {
  const stopped = stopSignal();
  await makeFolder(folder);
  const [sftp, cdp, cloud] = await Promise.all([
    startSftp(join(folder, "sftp")),
    startCdp(),
    startMarketingCloud(JOURNEYS, DATA_EXTENSIONS),
  ]);
  try {
    await writeFile(join(folder, "env"), shellExports(sftp, cdp, cloud));
    say(`The stand-in partners are ready. Their addresses and passwords are in ${join(folder, "env")}.`);
    await showArrivals(cdp, cloud, join(folder, "journeys.jsonl"), stopped);
  } finally {
    await Promise.all([sftp, cdp, cloud].map((server) => server.stop()));
  }
}
