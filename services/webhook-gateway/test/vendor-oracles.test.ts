import { SECRETS, SENDERS } from "@cartwire/harness/senders.ts";
import { PROVIDERS, settingsOf } from "@cartwire/providers";
import { verifyWebhookSignature } from "@hookdeck/sdk/webhooks/helpers";
import { Paddle } from "@paddle/paddle-node-sdk";
import { validateWebhook } from "replicate";
import { Resend } from "resend";
import { expect, test } from "vitest";
import { WebflowClient } from "webflow-api";

const [secret] = SECRETS;
const parts = (headers, prefix) =>
  Object.fromEntries(["id", "timestamp", "signature"].map((name) => [name, headers[`${prefix}-${name}`]]));

// These only compute. None of them makes a request.
const ORACLES = {
  paddle: (body, headers) =>
    new Paddle("key").webhooks.isSignatureValid(body, secret, headers["paddle-signature"]),
  webflow: (body, headers) =>
    new WebflowClient({ accessToken: "key" }).webhooks.verifySignature({ headers, body, secret }),
  hookdeck: async (rawBody, headers) =>
    (await verifyWebhookSignature({ headers, rawBody, signingSecret: secret })).isValidSignature,
  replicate: (body, headers) => validateWebhook({ ...parts(headers, "webhook"), body, secret }),
  resend: (payload, headers) =>
    Boolean(
      new Resend("re_key").webhooks.verify({
        payload,
        headers: parts(headers, "svix"),
        webhookSecret: secret,
      }),
    ),
};

test.each(Object.entries(ORACLES))(
  "%s's own SDK and ours agree on a good and on an altered body",
  async (name, oracle) => {
    const signed = JSON.stringify({ ...SENDERS[name].payload(1), text: "é €" });
    for (const [body, isGood] of [
      [signed, true],
      [`${signed} `, false],
    ]) {
      const headers = SENDERS[name].sign(signed, secret, Date.now(), "id");
      const theirs = await (async () => oracle(body, headers))().catch(() => false);
      const ours = PROVIDERS[name].verify(
        { headers, body: Buffer.from(body) },
        { secrets: [secret], settings: settingsOf(PROVIDERS[name]), now: Date.now() },
      );
      expect([theirs, ours === "verified"]).toEqual([isGood, isGood]);
    }
  },
);
