import { outlineOf } from "@cartwire/catalog";
import { type ConcernId, concernKey, DAY, isoTime } from "@cartwire/contracts";
import { assess, type Concern, type Health } from "@cartwire/operations";
import { type AlertRequest, type Context, raiseAlertOnce } from "@cartwire/runtime";
import { ALERTS } from "./alerts.ts";
import { recoveryWatcher } from "./recoveries.ts";
import { watchDeadLetters } from "./watch-dead-letters.ts";

type Occasion = Pick<AlertRequest, "title" | "scope" | "detail"> & { occasion: string };

/**
 * For the concerns that no service sees from inside. Anybody can claim to be a known shop, so each store has at most
 * one alert about its webhooks a day, and those are grouped with the other stores'.
 */
function alertFor(concern: Concern, { now, names, stores }: Health): Occasion | undefined {
  const { kind, destination, store = "", part, since = "", detail, remedy, command, severity } = concern;
  if (kind === "stalled") return { title: ALERTS.stalled.title, scope: destination, detail, occasion: since };
  if (kind === "quiet") return { title: ALERTS.quiet.title, detail, occasion: since };
  if (kind !== "rejected" || (!part && severity !== "critical")) return undefined;
  const facts = stores.find((one) => one.store === store);
  const lastAt = (part ? facts?.tooLarge : facts?.badSignatures)?.lastAt ?? "";
  if (lastAt < isoTime(now - DAY)) return undefined;
  return {
    title: part ? ALERTS.tooLarge.title : ALERTS.signatures.title,
    detail: `${names.nameOf("store", store)}: ${part ? "" : "its webhooks keep getting 401. "}${detail} ${remedy} The command is \`${command}\`.`,
    occasion: lastAt.slice(0, 10),
  };
}

/** The overview shows a pause or a wrong secret in their place, but they are not over. */
function hiddenConcerns({ queues, stores }: Health): ConcernId[] {
  return [
    ...queues.flatMap(({ queue, paused, waiting }): ConcernId[] =>
      paused && waiting > 0 ? [{ kind: "stalled", destination: queue }] : [],
    ),
    ...stores.flatMap(({ store, quietSince }): ConcernId[] => (quietSince ? [{ kind: "quiet", store }] : [])),
  ];
}

/** Takes the one judgement of health to the metrics, to the alerts, and to the announcements of their ends. */
export function healthWatcher(context: Context): () => Promise<void> {
  const { config, metrics, settings } = context;
  const announceRecoveries = recoveryWatcher(context);
  let firstSeen = new Map<string, number>();

  return async () => {
    const health = await assess({
      ...context,
      outline: async () =>
        outlineOf(config.current.routes, config.current.destinations, config.current.stores),
      names: async () => config.names,
    });
    const { attention } = health;
    metrics.attention.reset();
    for (const { kind, severity, destination = "", store = "", part = "" } of attention)
      metrics.attention.set({ kind, severity, destination, store, part }, 1);
    metrics.healthJudged.setToCurrentTime();

    firstSeen = new Map(attention.map(concernKey).map((key) => [key, firstSeen.get(key) ?? Date.now()]));
    for (const concern of attention) {
      const [key, alert] = [concernKey(concern), alertFor(concern, health)];
      // After a restart or a pause, a queue looks stalled until its first message is done.
      const isSure =
        concern.kind !== "stalled" ||
        Date.now() - (firstSeen.get(key) ?? 0) >= settings.CARTWIRE_STALL_MS / 3;
      const { kind, destination, store, part, severity } = concern;
      if (alert && isSure)
        await raiseAlertOnce(context, `${key} ${alert.occasion}`, {
          ...alert,
          severity,
          about: { kind, destination, store, part },
        });
    }
    await watchDeadLetters(context, health);
    await announceRecoveries(new Set([...firstSeen.keys(), ...hiddenConcerns(health).map(concernKey)]));
  };
}
