import { randomBytes, randomUUID } from "node:crypto";
import { demand, type HttpPartner, type Json, startHttpPartner } from "./http-partner.ts";

// After "Send an Alert Event" and "Events API v2 Overview" in PagerDuty's developer documentation.
// Assumed: the bodies of its answers, and that an unknown routing key gets a 400.
// It has no rate limit of its own; a test scripts the 429.

export interface PagerDuty extends HttpPartner {
  /** For `alerts.pagerDuty`. */
  login: { url: string; routingKey: string };
  /** Oldest first. A trigger for an open one joins it, and one for a resolved one opens another. */
  alerts: { dedupKey: string; status: "triggered" | "resolved"; events: Json[] }[];
}

const isText = (value: unknown, most = Number.POSITIVE_INFINITY): boolean =>
  typeof value === "string" && value.length > 0 && value.length <= most;

function checkTrigger({ payload, links = [] }: Json): void {
  demand(isText(payload?.summary, 1024), "payload.summary must have 1 to 1024 characters");
  demand(isText(payload.source), "payload.source is required");
  demand(
    ["critical", "error", "warning", "info"].includes(payload.severity),
    "payload.severity is not valid",
  );
  demand(
    payload.timestamp === undefined || Date.parse(payload.timestamp) > 0,
    "payload.timestamp is not valid",
  );
  for (const link of links) demand(URL.canParse(link.href), "each link needs an href");
}

export async function startPagerDuty(): Promise<PagerDuty> {
  const [routingKey, alerts] = [randomBytes(16).toString("hex"), [] as PagerDuty["alerts"]];
  const partner = await startHttpPartner(({ method, path, body, text }) => {
    demand(method === "POST" && path === "/v2/enqueue", "there is no such route", 404);
    demand(Buffer.byteLength(text) <= 512_000, "the event is larger than 512 KB");
    demand(body?.routing_key === routingKey, "Invalid routing key");
    const { event_action: action, dedup_key: dedupKey = action === "trigger" ? randomUUID() : undefined } =
      body;
    demand(["trigger", "acknowledge", "resolve"].includes(action), "event_action is not valid");
    demand(isText(dedupKey, 255), "dedup_key must have 1 to 255 characters");
    if (action === "trigger") checkTrigger(body);

    const open = alerts.find((alert) => alert.dedupKey === dedupKey && alert.status === "triggered");
    open?.events.push(body);
    if (open && action === "resolve") open.status = "resolved";
    if (!open && action === "trigger") alerts.push({ dedupKey, status: "triggered", events: [body] });
    return { status: 202, body: { status: "success", message: "Event processed", dedup_key: dedupKey } };
  });
  return Object.assign(partner, { login: { url: `${partner.url}/v2/enqueue`, routingKey }, alerts });
}
