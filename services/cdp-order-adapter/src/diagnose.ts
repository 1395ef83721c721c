import { DAY, destinationsOfType, isoTime, isRouted, nameOf } from "@cartwire/contracts";
import { type CdpOrderFile, orderFolder } from "@cartwire/contracts/order-file";
import { type Context, examine, type Finding, raiseAlertOnce } from "@cartwire/runtime";
import { diagnoseSftp } from "@cartwire/sftp";
import { ALERTS } from "./alerts.ts";
import { keyExpiry } from "./deliver/encrypt.ts";

const WARN_BEFORE_MS = 30 * DAY;
const NEW_KEY = "Ask the CDP for a new public key, and apply it.";

function examineKey({ clock }: Context, destination: CdpOrderFile): Promise<Finding> {
  return examine(`${nameOf(destination)}: PGP key`, NEW_KEY, async () => {
    const expiry = await keyExpiry(destination);
    if (expiry === Number.POSITIVE_INFINITY) return "it never expires";
    const detail = `it expires on ${isoTime(expiry).slice(0, 10)}`;
    return expiry - clock.now() < WARN_BEFORE_MS ? { status: "warning", detail, remedy: NEW_KEY } : detail;
  });
}

export function diagnose(context: Context, { write }: { write?: boolean }): Promise<Finding>[] {
  const { stores, routes } = context.config.current;
  return destinationsOfType(context.config.current, "cdp-order-file").flatMap((destination) => {
    const writers = stores.filter(({ id }) => write && isRouted(routes, id, destination.id));
    const folders = writers.map((store) => orderFolder(destination, store));
    return [
      examineKey(context, destination),
      diagnoseSftp(nameOf(destination), destination.sftp, context.scope.signal, folders),
    ];
  });
}

export async function watchKey(context: Context, destination: CdpOrderFile): Promise<void> {
  const { subject, status, detail } = await examineKey(context, destination);
  if (status === "ok") return;
  await raiseAlertOnce(context, `${subject} ${detail}`, {
    title: ALERTS.keyExpiring.title,
    about: { destination: destination.id },
    detail: `${subject}: ${detail}. ${NEW_KEY}`,
  });
}
