import { randomBytes } from "node:crypto";
import { Webhook } from "standardwebhooks";
import { demand, type HttpPartner, type Json, startHttpPartner } from "./http-partner.ts";

export interface Receiver extends HttpPartner {
  /** What it verifies with. */
  secret: string;
  /** What the `standardwebhooks` library has accepted. */
  received: { id: string; body: Json }[];
}

export async function startReceiver(): Promise<Receiver> {
  const partner = await startHttpPartner(({ method, headers, text }) => {
    demand(method === "POST" && headers["content-type"] === "application/json", "only JSON may be posted");
    const body = new Webhook(receiver.secret).verify(text, headers as Record<string, string>);
    receiver.received.push({ id: String(headers["webhook-id"]), body });
    return { status: 200, body: { ok: true } };
  });
  const receiver: Receiver = Object.assign(partner, {
    secret: `whsec_${randomBytes(24).toString("base64")}`,
    received: [],
  });
  return receiver;
}
