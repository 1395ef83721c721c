import { statfs } from "node:fs/promises";
import { count, report, table, withProgress } from "@cartwire/commands/output";
import { connectionOf, DEFAULT_DATA_FOLDER, type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import { MEBIBYTE } from "@cartwire/contracts";
import { type Broker, call, examine, type Finding, joinUrl, withContext } from "@cartwire/runtime";
import { z } from "zod";
import { loadServices } from "../services.ts";

const FULL_AT = 0.75;
const SYNC = "Set `sync_interval: always` in the jetstream block of every NATS server.";

interface Options extends RemoteOptions {
  natsMonitor?: string;
  write?: boolean;
}

/** A client cannot ask for it, so for your own NATS it takes the monitoring port. */
function examineSync(isEmbedded: boolean, monitor: string | undefined): Promise<Finding> {
  return examine("NATS: sync", SYNC, async () => {
    if (isEmbedded) return "the embedded server syncs every write";
    if (!monitor)
      return {
        status: "warning",
        detail: "it cannot be seen from here",
        remedy: `Give --nats-monitor. ${SYNC}`,
      };
    const reply = await call({ method: "GET", url: joinUrl(monitor, "/jsz"), timeoutSeconds: 5 });
    if (
      reply.read(z.object({ config: z.object({ sync_always: z.boolean().optional() }) })).config.sync_always
    )
      return "every write is synced";
    throw new Error("a 200 is given before the write is on disk");
  });
}

function examineStorage(broker: Broker, folder: string | undefined): Promise<Finding> {
  return examine("storage", "Free some disk space, or raise the stream's limit.", async () => {
    const full: string[] = [];
    for await (const { config, state } of broker.manager.streams.list()) {
      if (config.discard === "new" && config.max_bytes > 0 && state.bytes > FULL_AT * config.max_bytes)
        full.push(config.name);
    }
    if (full.length > 0) throw new Error(`more than ${100 * FULL_AT}% full: ${full.join(", ")}`);
    if (!folder) return "no stream is nearly full; the disks of your own NATS cannot be seen from here";
    const { bavail, bsize } = await statfs(folder);
    const freeMb = Math.floor((bavail * bsize) / MEBIBYTE);
    if (freeMb < 1024) throw new Error(`only ${freeMb} MiB are free on the data folder's disk`);
    return `no stream is nearly full, and ${Math.floor(freeMb / 1024)} GiB of disk are free`;
  });
}

export function doctor(options: Options): Promise<void> {
  return withRemote(options, async ({ broker, catalogs, settings }) => {
    const isEmbedded = Boolean((await connectionOf(options)).embedded);
    const services = await loadServices();
    const findings = await withContext(broker, await catalogs(), settings, (context) =>
      withProgress((show) => {
        show("Trying the partners…");
        const own = [
          examineSync(isEmbedded, options.natsMonitor),
          examineStorage(broker, isEmbedded ? (options.data ?? DEFAULT_DATA_FOLDER) : undefined),
        ];
        return Promise.all([
          ...own,
          ...services.flatMap((service) => service.diagnose?.(context, options) ?? []),
        ]);
      }),
    );
    const rows = findings.flatMap(({ status, subject, detail, remedy }) => [
      [status, subject, detail],
      ...(remedy ? [["", "", `→ ${remedy}`]] : []),
    ]);
    report(options, findings, () => table(["RESULT", "CHECK", "FOUND"], rows));
    const failed = findings.filter(({ status }) => status === "failed").length;
    if (failed > 0) throw new Error(`${count(failed, "check")} failed.`);
  });
}
