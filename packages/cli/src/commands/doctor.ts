import { count, report, table, withProgress } from "@cartwire/commands/output";
import { connectionOf, type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import { IS_RUNNING, MEBIBYTE, nameOf } from "@cartwire/contracts";
import { canReserve, readFills, WARN_DAYS } from "@cartwire/operations";
import { describeBytes, describeFill } from "@cartwire/operations/storage-words";
import {
  askedAs,
  askService,
  type Broker,
  type Context,
  call,
  diagnoseRecords,
  examine,
  type Finding,
  joinUrl,
  SERVER_REMEDY,
  type Service,
  withContext,
} from "@cartwire/runtime";
import { z } from "zod";
import { loadServices } from "../services.ts";

const FULL_AT = 0.75;
const MIN_SPARE_BYTES = 512 * MEBIBYTE;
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

/** One finding for all that is well, and one for each store that is not. */
async function examineStorage(broker: Broker): Promise<Finding[]> {
  const fills = await readFills(broker);
  const pressing = fills.filter(({ isPressing }) => isPressing);
  if (pressing.length > 0)
    return pressing.map((fill) => ({
      subject: "storage",
      status: fill.bytes > FULL_AT * fill.limitBytes ? "failed" : "warning",
      detail: describeFill(fill),
      remedy: fill.remedy,
    }));
  const growth = fills.reduce((sum, fill) => sum + (fill.kind === "disk" ? 0 : fill.bytesPerDay), 0);
  const needed = Math.max(MIN_SPARE_BYTES, WARN_DAYS * growth);
  if (!(await canReserve(broker, needed))) {
    const detail = `NATS cannot reserve another ${describeBytes(needed)}, so streams may stop short of their limits.`;
    return [{ subject: "storage", status: "warning", detail, remedy: `${SERVER_REMEDY}.` }];
  }
  const disk = fills.find(({ kind }) => kind === "disk");
  const [fullest] = fills.filter((fill) => fill !== disk);
  const details = [
    `Nothing will be full within ${WARN_DAYS} days.`,
    fullest && describeFill(fullest),
    disk ? describeFill(disk) : "The disks of your own NATS cannot be seen from here.",
  ];
  return [{ subject: "storage", status: "ok", detail: details.filter(Boolean).join(" ") }];
}

/** A partner can be well while nothing runs that would call it. */
async function examineServices({ broker, config }: Context, services: Service[]): Promise<Finding[]> {
  const findings = config.current.destinations.map(async (destination): Promise<Finding[]> => {
    if (await askService(broker, destination.type, IS_RUNNING, null).catch(() => false)) return [];
    const name = services.find((service) => askedAs(service).includes(destination.type))?.name;
    return [
      {
        subject: `${nameOf(destination)}: service`,
        status: "warning",
        detail: `no ${name} answers`,
        remedy: "Start it.",
      },
    ];
  });
  return (await Promise.all(findings)).flat();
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
          examineStorage(broker),
          diagnoseRecords(context),
          examineServices(context, services),
        ];
        return Promise.all([
          ...own,
          ...services.flatMap((service) => service.diagnose?.(context, options) ?? []),
        ]).then((found) => found.flat());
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
