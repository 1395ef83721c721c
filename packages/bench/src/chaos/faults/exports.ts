import { setTimeout } from "node:timers/promises";
import type { SftpFault, SftpRequest } from "@cartwire/sandbox";
import { until } from "../../rig/process.ts";
import { LEASE_MS } from "../system.ts";
import type { Fault, Stage } from "./fault.ts";

const ADAPTER = "cdp-order-adapter";

/** Calls `act` once, as soon as the step shows. */
type Trigger = (stage: Stage, act: () => void) => void;

/** Listens to the adapter's own writes on their way to JetStream, so it needs no hook in the product. */
function onWrite(subject: string, pattern = /^/): Trigger {
  return ({ system }, act) => {
    const subscription = system.broker.connection.subscribe(subject, {
      callback(_, message) {
        if (subscription.isClosed() || !pattern.test(message.string())) return;
        subscription.unsubscribe();
        act();
      },
    });
  };
}

function onSftp(operation: string, path: RegExp, fault?: SftpFault): Trigger {
  return ({ partners: { sftp } }, act) => {
    sftp.fault = (request: SftpRequest) => {
      if (request.operation !== operation || !path.test(request.path)) return undefined;
      sftp.fault = undefined;
      act();
      return fault;
    };
  };
}

const onFileNotedAsSent = onWrite("$KV.export_cursors.>", /"file":\{[^}]*"sentAt"/);

/** A ledger in MongoDB is written out of earshot. That begins when the file has been noted as sent. */
const onLedger: Trigger = (stage, act) =>
  (stage.system.records === "kv" ? onWrite("$KV.exported_orders.>") : onFileNotedAsSent)(stage, act);

const [FILE, CHECKSUM] = [/pgp\.\w+\.part$/, /md5\.\w+\.part$/];
const STEPS: Record<string, Trigger> = {
  "takes its lease": onWrite("$KV.leases.export.>"),
  "closes the window": onWrite("$KV.export_cursors.>", /"closed"/),
  "chooses orders": onWrite("$JS.API.STREAM.MSG.GET.STAGED_file", /^\{"seq":\d+\}$/),
  "archives the file": onWrite("$O.order_archive.C.>"),
  "notes the built file": onWrite("$KV.export_cursors.>", /"closed".*"file"/),
  "uploads the file": onSftp("WRITE", FILE, "silence"),
  "renames the file": onSftp("RENAME", FILE),
  "uploads the checksum": onSftp("WRITE", CHECKSUM),
  "lists the file as sent": onWrite("$KV.order_files.>", /"sentAt"/),
  "notes the file as sent": onFileNotedAsSent,
  "writes the ledger": onLedger,
  "lets go of the orders": onWrite("$JS.API.STREAM.PURGE.*"),
};

/** Closes a window, calls `act` at the step, and then `recover` while the files are still due. */
async function during(
  stage: Stage,
  step: Trigger,
  act: () => unknown,
  recover?: () => Promise<unknown>,
): Promise<undefined> {
  let acted: Promise<unknown> | undefined;
  step(stage, () => {
    acted = Promise.resolve(act());
  });
  await stage.system.broker.connection.flush();
  await Promise.all([
    stage.windows.close(),
    until("the step", () => acted !== undefined)
      .then(() => acted)
      .then(recover),
  ]);
  return undefined;
}

export const EXPORT_KILLS: Fault[] = Object.entries(STEPS).map(([name, step]) => ({
  name: `kill the order adapter as it ${name}`,
  strike: (stage) =>
    during(
      stage,
      step,
      () => stage.system.kill(ADAPTER),
      () => stage.system.start(ADAPTER),
    ),
}));

export const SFTP_FAULTS: Fault[] = (["reset", "silence"] as const).map((fault) => ({
  name: `${fault} SFTP in the middle of an upload`,
  strike: (stage) => during(stage, onSftp("WRITE", FILE, fault), () => {}),
}));

/** A second replica finishes the window, and then the first wakes up in the middle of its own attempt. */
export const FREEZE_EXPORT: Fault = {
  name: "freeze the order adapter past its lease",
  async strike(stage) {
    const { system } = stage;
    const second = { stop: async (): Promise<void> => {} };
    await during(
      stage,
      onSftp("OPEN", FILE),
      () => system.signal(ADAPTER, "SIGSTOP"),
      async () => {
        const { process } = await system.rig.cartwire("serve", ADAPTER);
        second.stop = () => process.stop();
        await setTimeout(LEASE_MS);
      },
    );
    system.signal(ADAPTER, "SIGCONT");
    await setTimeout(2000);
    await second.stop();
    return undefined;
  },
};
