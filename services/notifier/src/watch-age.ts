import { DAY, INBOX, INBOX_SOURCE, isoTime } from "@cartwire/contracts";
import { backlogOf, type Context, raiseAlertOnce } from "@cartwire/runtime";
import { ALERTS } from "./alerts.ts";

const WARN_AT_SHARE = 0.75;

/** The streams in which every message is unfinished work. In the inbox, only the unrouted ones are. */
const UNFINISHED_WORK = /^(QUEUE_|STAGED_|DEAD_LETTERS$|OVERFLOW$)/;

/** Age limits apply to unfinished work too, so somebody hears of it, once a day, well before they bite. */
export async function watchAge(context: Context): Promise<void> {
  const { broker, clock } = context;
  const today = isoTime(clock.now()).slice(0, 10);

  for await (const { config, state } of broker.manager.streams.list()) {
    const { name } = config;
    let oldest = UNFINISHED_WORK.test(name) && state.messages > 0 ? new Date(state.first_ts) : undefined;
    if (name === INBOX.name) oldest = (await backlogOf(broker, INBOX_SOURCE)).oldestAt;
    const maxAgeMs = config.max_age / 1e6;
    if (!oldest || maxAgeMs === 0 || clock.now() - oldest.getTime() < Math.max(DAY, WARN_AT_SHARE * maxAgeMs))
      continue;
    await raiseAlertOnce(context, `${name} ${today}`, {
      title: ALERTS.ageing.title,
      detail: `${name} holds unfinished work that will be deleted from ${isoTime(oldest.getTime() + maxAgeMs)} on.`,
    });
  }
}
