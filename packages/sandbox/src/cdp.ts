import { randomUUID } from "node:crypto";
import {
  demand,
  type HttpPartner,
  type HttpReply,
  type HttpRequest,
  type Json,
  startHttpPartner,
} from "./http-partner.ts";

const HEADERS = [
  "accept-language",
  "program-code",
  "brand-org-code",
  "account-source",
  "source-account-number",
  "external-correlation-id",
];

/** Each list, with the field that identifies an entry and the one that it cannot do without. */
const LISTS = {
  Addresses: ["AddressId", "CountryCode"],
  Emails: ["EmailId", "EmailAddress"],
  Phones: ["PhoneId", "PhoneNumber"],
  SocialAccounts: ["ProfileSocialAccountId", "SourceAccountNumber"],
  Children: ["ProfileChildId", "BirthDate"],
} as const;

export interface SandboxCdp extends HttpPartner {
  /** The keys of a `cdp-profile` destination. */
  login: { url: string; clientId: string; clientSecret: string; username: string; password: string };
  profiles: Json[];
  /** While it is set, searches see this and not `profiles`. */
  searchIndex?: Json[];
  tokens: Set<string>;
}

/**
 * The profile API with its known traps: a second create makes a second profile, an update loses every field
 * that is not sent again, and an entry without its id is added as a new one.
 */
export async function startCdp(): Promise<SandboxCdp> {
  const account = {
    clientId: "sandbox",
    clientSecret: randomUUID(),
    username: "api-user",
    password: randomUUID(),
  };
  let lastId = 0;

  function logIn({ body, headers }: HttpRequest): HttpReply {
    demand(
      headers["content-type"] === "application/x-www-form-urlencoded",
      "the token call takes a form",
      415,
    );
    const given = [body.grant_type, body.client_id, body.client_secret, body.username, body.password].join();
    demand(given === ["password", ...Object.values(account)].join(), "invalid_grant", 401);
    const token = randomUUID();
    cdp.tokens.add(token);
    return { status: 200, body: { access_token: token, expires_in: 48 * 3600 } };
  }

  function withLists(body: Json, before: Json = {}): Json {
    const lists = Object.entries(LISTS).map(([list, [idField, needed]]) => {
      const entries = new Map<string, Json>(
        (before[list] ?? []).map((entry: Json) => [entry[idField], entry]),
      );
      for (const entry of body[list] ?? []) {
        demand(entry[needed], `${list}: ${needed} is required`);
        demand(
          list !== "Addresses" || /^[A-Z]{3}$/.test(entry.CountryCode),
          "CountryCode must have three letters",
        );
        demand(!entry[idField] || entries.has(entry[idField]), `${list}: unknown ${idField}`);
        const id = entry[idField] ?? `${idField}-${++lastId}`;
        entries.set(id, { ...entry, [idField]: id });
      }
      demand(
        [...entries.values()].filter((entry) => entry.IsPreferred).length <= 1,
        `${list}: two preferred entries`,
      );
      return [list, [...entries.values()]];
    });
    for (const { BusinessId, RevisionId, ConsentAcceptedInd, MandatoryInd, AgreementDate } of body
      .JsonExternalData?.Agreements ?? []) {
      demand(BusinessId && RevisionId, "an agreement needs BusinessId and RevisionId");
      demand(
        [ConsentAcceptedInd, MandatoryInd].every((flag) => typeof flag === "boolean"),
        "an agreement's flags are booleans",
      );
      demand(
        !AgreementDate || /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/.test(AgreementDate),
        "AgreementDate is malformed",
      );
    }
    return { ...body, ...Object.fromEntries(lists) };
  }

  function search({ query, headers }: HttpRequest): HttpReply {
    demand(query.SourceAccountNumber || query.EmailAddress, "a search needs a criterion");
    const hasEmail = (entry: Json): boolean =>
      entry.Status !== "I" && entry.EmailAddress === query.EmailAddress;
    const body = (cdp.searchIndex ?? cdp.profiles).filter(
      (profile) =>
        profile.AccountSource === headers["account-source"] &&
        (profile.SourceAccountNumber === query.SourceAccountNumber || profile.Emails.some(hasEmail)),
    );
    return { status: 200, body };
  }

  function handle(request: HttpRequest): HttpReply {
    const { method, path, headers, body } = request;
    if (method === "POST" && path === "/api/v1/authorization/tokens") return logIn(request);
    demand(
      cdp.tokens.has(/^Token (.+)/.exec(headers.authorization ?? "")?.[1] ?? ""),
      "the token is not valid",
      401,
    );
    for (const name of HEADERS) demand(headers[name], `the header ${name} is required`);
    if (method === "GET" && path === "/api/v1/profiles") return search(request);

    demand(method === "POST" && typeof body === "object", "a profile is POSTed as JSON");
    const owner = {
      SourceAccountNumber: headers["source-account-number"],
      AccountSource: headers["account-source"],
    };
    if (path === "/api/v1/profiles") {
      const id = ++lastId;
      cdp.profiles.push({
        ...withLists(body),
        ...owner,
        ProfileId: `profile-${id}`,
        IndividualId: `${4_000_000 + id}`,
      });
      return { status: 201, body: cdp.profiles.at(-1) };
    }

    const index = cdp.profiles.findIndex(({ ProfileId }) => path === `/api/v1/profiles/${ProfileId}`);
    demand(index >= 0, "no such profile", 404);
    demand(body.Status, "Status is required");
    const { ProfileId, IndividualId } = cdp.profiles[index];
    cdp.profiles[index] = { ...withLists(body, cdp.profiles[index]), ...owner, ProfileId, IndividualId };
    return { status: 200, body: cdp.profiles[index] };
  }

  const partner = await startHttpPartner(handle);
  const cdp: SandboxCdp = Object.assign(partner, {
    login: { url: partner.url, ...account },
    profiles: [],
    tokens: new Set<string>(),
  });
  return cdp;
}
