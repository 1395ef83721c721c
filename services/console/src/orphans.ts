import { isoTime, nameOf } from "@cartwire/contracts";
import { API, BadRequest, findOrphans, perform, type Session, type Work } from "@cartwire/operations";
import { aliasQueues, type Context, raiseAlertOnce, withLease } from "@cartwire/runtime";
import { ALERTS } from "./alerts.ts";

/** False if it cannot take them. */
async function handOver(
  context: Context,
  session: Session,
  queue: string,
  destination: string,
): Promise<boolean> {
  try {
    await withLease(context, `orphans.${queue}`, async (lost) => {
      for (let continues = false; !lost.aborted && !context.scope.signal.aborted; continues = true)
        if (!(await perform(session, API["orphans/move"], { queue, destination, continues })).more) return;
    });
    return true;
  } catch (error) {
    if (error instanceof BadRequest) return false;
    throw error;
  }
}

function describe(name: string, { queued, staged, expiresAt }: Work): string {
  return (
    `${name} is no longer configured. Events that wait for it: ${queued + staged}. They will be deleted from ${expiresAt} on. ` +
    `Run \`cartwire orphans move ${name} DESTINATION\` or \`cartwire orphans purge ${name}\`.`
  );
}

/** Alerts daily of work whose destination is gone. It goes by itself to one that says `renamedFrom` too late to inherit the queue. */
export async function watchOrphans(context: Context, session: Session): Promise<void> {
  const { broker, clock, config } = context;
  await aliasQueues(broker, config.names);
  if ((await findOrphans(session)).length === 0) return;
  // A destination that has just been added may have work before this process knows of it.
  await config.refresh();
  for (const work of await findOrphans(session)) {
    const name = config.names.nameOf("destination", work.destination);
    const heir = config.current.destinations.find(({ renamedFrom }) => renamedFrom === name);
    if ((heir && (await handOver(context, session, name, nameOf(heir)))) || !work.expiresAt) continue;
    await raiseAlertOnce(context, `${work.destination} ${isoTime(clock.now()).slice(0, 10)}`, {
      title: ALERTS.orphans.title,
      about: { kind: "orphans", destination: work.destination },
      detail: describe(name, work),
    });
  }
}
