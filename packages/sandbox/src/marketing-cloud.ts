import { randomUUID } from "node:crypto";
import {
  demand,
  type HttpPartner,
  type HttpReply,
  type HttpRequest,
  type Json,
  Refusal,
  startHttpPartner,
} from "./http-partner.ts";

export interface JourneyDefinition {
  required?: string[];
  /** Of its entry data extension. Without one, a repeated event mails the contact again. */
  primaryKey?: string;
  /** The most characters that a field takes. */
  lengths?: Record<string, number>;
}

export interface MarketingCloud extends HttpPartner {
  /** The keys of an `sfmc` destination. */
  login: { authUrl: string; clientId: string; clientSecret: string };
  /** Each is a person mailed. */
  entries: { ContactKey: string; EventDefinitionKey: string; Data: Json }[];
  /** By data extension and primary key. */
  rows: Map<string, Json>;
  tokens: Set<string>;
  /** The installed package's. A token keeps those that it was given. Which route needs which is assumed. */
  scopes: string[];
}

export async function startMarketingCloud(
  journeys: Record<string, JourneyDefinition>,
  extensions: string[] = [],
): Promise<MarketingCloud> {
  const account = { clientId: "sandbox", clientSecret: randomUUID() };
  const granted = new Map<string, string[]>();

  function logIn({ body }: HttpRequest): HttpReply {
    demand(body.grant_type === "client_credentials", "unsupported_grant_type");
    if (body.client_id !== account.clientId || body.client_secret !== account.clientSecret) {
      throw new Refusal(401, "bad credentials", {
        error: "invalid_client",
        error_description: "Client authentication failed.",
      });
    }
    const token = randomUUID();
    cloud.tokens.add(token);
    granted.set(token, [...cloud.scopes]);
    return {
      status: 200,
      body: {
        access_token: token,
        token_type: "Bearer",
        expires_in: 1079,
        scope: cloud.scopes.join(" "),
        rest_instance_url: `${cloud.url}/rest/`,
      },
    };
  }

  function enter({ body }: HttpRequest): HttpReply {
    const { ContactKey, EventDefinitionKey, Data } = body;
    const journey = journeys[EventDefinitionKey];
    demand(typeof ContactKey === "string" && ContactKey !== "", "ContactKey is required");
    if (!journey) return { status: 400, body: { message: "EventDefinitionKey not found" } };
    const { required = [], primaryKey, lengths = {} } = journey;
    const missing = required.filter((field) => (Data[field] ?? "") === "");
    demand(missing.length === 0, `Required Event Data fields are missing: ${missing.join(", ")}`);
    for (const [field, most] of Object.entries(lengths))
      demand(String(Data[field] ?? "").length <= most, `${field} is too long`);

    const isTwin = (entry: Json): boolean =>
      entry.EventDefinitionKey === EventDefinitionKey &&
      entry.Data[primaryKey ?? ""] === Data[primaryKey ?? ""];
    if (primaryKey && cloud.entries.some(isTwin)) {
      return {
        status: 400,
        body: {
          message: "The event data contains duplicate value for an existing primary key.",
          errorcode: 30_000,
        },
      };
    }
    cloud.entries.push(body);
    return { status: 201, body: { eventInstanceId: randomUUID() } };
  }

  function upsert(extension: string, { body }: HttpRequest): HttpReply {
    demand(extensions.includes(extension), "the data extension was not found");
    demand(Array.isArray(body) && body.length <= 50, "a rowset is a list of at most 50 rows");
    for (const { keys, values } of body) {
      demand(Object.keys(keys).length > 0, "a row needs its primary key");
      cloud.rows.set([extension, ...Object.values(keys)].join(" "), values);
    }
    return { status: 200, body };
  }

  const partner = await startHttpPartner((request) => {
    const { method, path, headers } = request;
    demand(
      method === "POST" && /^application\/json; charset=UTF-8$/i.test(headers["content-type"] ?? ""),
      "POST JSON in UTF-8",
      415,
    );
    if (path === "/v2/token") return logIn(request);
    const token = headers.authorization?.replace("Bearer ", "") ?? "";
    if (!cloud.tokens.has(token)) {
      throw new Refusal(401, "bad token", { message: "Not Authorized", errorcode: 0 });
    }
    if (!granted.get(token)?.includes(path.endsWith("/rowset") ? "data_extensions_write" : "journeys_read"))
      return { status: 403, body: { message: "Insufficient privileges", errorcode: 20_002 } };
    if (path === "/rest/interaction/v1/events") return enter(request);
    const [, extension] = /^\/rest\/hub\/v1\/dataevents\/key:([^/]+)\/rowset$/.exec(path) ?? [];
    demand(extension, "no such route", 404);
    return upsert(decodeURIComponent(extension), request);
  });
  const state = {
    login: { authUrl: partner.url, ...account },
    entries: [],
    rows: new Map(),
    tokens: new Set<string>(),
    scopes: ["journeys_read", "list_and_subscribers_read", "data_extensions_write"],
  };
  const cloud: MarketingCloud = Object.assign(partner, state);
  return cloud;
}
