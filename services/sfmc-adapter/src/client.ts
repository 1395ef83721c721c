import { isPrivateChannel, SECOND } from "@cartwire/contracts";
import type { Journey, Sfmc } from "@cartwire/contracts/journeys";
import {
  type Context,
  call,
  type Grant,
  Interruption,
  joinUrl,
  type Reply,
  SharedToken,
  unavailable,
} from "@cartwire/runtime";
import { z } from "zod";

/** What Marketing Cloud advises for one call. */
const ROWS_PER_CALL = 50;

/** It has no documented error code, so the text is all there is to go by. */
const DUPLICATE_KEY = /duplicate value for an existing primary key/i;

/** Salesforce documents only the 400. The words are from its users' notes. */
const UNKNOWN_KEY = /event ?definition ?key not found/i;
export const UNKNOWN_EVENT = "unknown-event-key";

const Throttled = z.object({ retryAfter: z.coerce.number().positive().max(3600) });

interface Session {
  accessToken: string;
  restUrl: string;
}

export class SfmcClient {
  private readonly token: SharedToken<Session>;

  constructor(
    context: Context,
    private readonly settings: Sfmc,
  ) {
    const { authUrl, clientId, clientSecret, accountId } = settings;
    this.token = new SharedToken(context, [authUrl, clientId, clientSecret, accountId], () => this.logIn());
  }

  async logIn(): Promise<Grant<Session> & { scopes?: string[] }> {
    const { authUrl, clientId, clientSecret, accountId, timeoutSeconds, allowHttp } = this.settings;
    const json = {
      grant_type: "client_credentials",
      client_id: clientId,
      client_secret: clientSecret,
      account_id: accountId,
    };
    const reply = this.unthrottled(
      await call({ method: "POST", url: joinUrl(authUrl, "/v2/token"), json, timeoutSeconds }),
    );
    const granted = reply.readOrWait(
      "login-failed",
      z.object({
        access_token: z.string().min(1),
        expires_in: z.coerce.number().positive(),
        scope: z.string().optional().catch(undefined),
        rest_instance_url: z
          .string()
          .refine((url) => URL.canParse(url) && (allowHttp || isPrivateChannel(url)), "is not https://"),
      }),
    );
    return {
      token: { accessToken: granted.access_token, restUrl: granted.rest_instance_url },
      lifeSeconds: granted.expires_in,
      scopes: granted.scope?.split(/\s+/),
    };
  }

  /** An upsert, so it is safe to repeat. */
  async writeRows(
    { dataExtensionKey, rows }: NonNullable<Journey["rowset"]>,
    signal: AbortSignal,
  ): Promise<void> {
    const path = `/hub/v1/dataevents/key:${encodeURIComponent(dataExtensionKey)}/rowset`;
    for (let start = 0; start < rows.length; start += ROWS_PER_CALL) {
      (await this.post(path, rows.slice(start, start + ROWS_PER_CALL), signal)).accept();
    }
  }

  /** `known` means that the entry's primary key is there already: an earlier send landed, and its reply was lost. */
  async fire(
    { contactKey, eventDefinitionKey, data }: Journey,
    signal: AbortSignal,
  ): Promise<"fired" | "known"> {
    const event = { ContactKey: contactKey, EventDefinitionKey: eventDefinitionKey, Data: data };
    const reply = await this.post("/interaction/v1/events", event, signal);
    if (reply.status === 400 && DUPLICATE_KEY.test(reply.text)) return "known";
    if (reply.status === 400 && UNKNOWN_KEY.test(reply.text)) {
      const detail = `Marketing Cloud has no event with the key ${eventDefinitionKey}`;
      throw new Interruption(reply.explain(unavailable(UNKNOWN_EVENT, detail))).asGeneral();
    }
    reply.accept();
    return "fired";
  }

  private async post(path: string, json: unknown, signal: AbortSignal): Promise<Reply> {
    const { timeoutSeconds } = this.settings;
    const reply = await this.token.use(({ accessToken, restUrl }) =>
      call({
        method: "POST",
        url: joinUrl(restUrl, path),
        route: path.endsWith("/rowset") ? "rows" : "events",
        headers: { Authorization: `Bearer ${accessToken}` },
        json,
        timeoutSeconds,
        signal,
      }),
    );
    return this.unthrottled(reply);
  }

  /** A rate limit (50100) says how long to wait. A temporary block (50200) does not, and calling on prolongs it. */
  private unthrottled(reply: Reply): Reply {
    if (reply.status !== 429) return reply;
    const seconds = Throttled.safeParse(reply.json()).data?.retryAfter ?? this.settings.blockedSeconds;
    const outcome = unavailable("http-429", undefined, reply.retryAfterMs ?? seconds * SECOND);
    throw new Interruption(reply.explain(outcome)).asGeneral();
  }
}
