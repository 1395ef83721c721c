import { HOUR, isRecord, SECOND } from "@cartwire/contracts";
import type { CdpProfile } from "@cartwire/contracts/profiles";
import {
  type Call,
  type Context,
  call,
  type Grant,
  joinUrl,
  type Reply,
  SharedToken,
} from "@cartwire/runtime";
import { z } from "zod";
import { type Profile, textOf } from "./profile.ts";

/** On whose behalf a call is made. */
export interface Account {
  brandOrgCode?: string;
  /** The brand, unless it is given. */
  programCode?: string;
  acceptLanguage?: string;
  accountSource: string;
  sourceAccountNumber: string;
  correlationId: string;
  signal?: AbortSignal;
}

const SOURCE_FIELDS = ["SourceCode", "AccountSource", "AccountSourceCode"];

const TokenReply = z.object({
  access_token: z.string().min(1),
  expires_in: z.coerce.number().positive().nullish(),
});

function searchReplyOf({ searchReply, profileIdField }: CdpProfile["api"]): z.ZodType<Profile[]> {
  const unwrap = (reply: unknown): unknown =>
    (searchReply?.split(".") ?? []).reduce((node, key) => (isRecord(node) ? node[key] : undefined), reply);
  const profile = z
    .record(z.string(), z.unknown())
    .refine((found) => textOf(found[profileIdField]), `has no ${profileIdField}`);
  return z.preprocess(unwrap, z.array(profile));
}

/** The CDP's profile API, as the destination's `api` settings describe it. */
export class CdpClient {
  private readonly token: SharedToken<string>;
  private readonly found: z.ZodType<Profile[]>;

  constructor(
    context: Context,
    private readonly settings: CdpProfile,
  ) {
    const { url, clientId, clientSecret, username, password } = settings;
    this.token = new SharedToken(context, [url, clientId, clientSecret, username, password], () =>
      this.logIn(),
    );
    this.found = searchReplyOf(settings.api);
  }

  async logIn(): Promise<Grant<string>> {
    const { url, clientId, clientSecret, username, password, timeoutSeconds, api } = this.settings;
    const basic = api.clientAuth === "basic";
    const reply = await call({
      method: "POST",
      url: joinUrl(url, api.tokenPath),
      headers: {
        Authorization: basic
          ? `Basic ${Buffer.from(`${clientId}:${clientSecret}`).toString("base64")}`
          : undefined,
      },
      form: {
        grant_type: api.grantType,
        username,
        password,
        ...(!basic && { client_id: clientId, client_secret: clientSecret }),
      },
      timeoutSeconds,
    });
    const { access_token, expires_in } = reply.readOrWait("login-failed", TokenReply);
    return { token: access_token, lifeSeconds: expires_in ?? (api.tokenHours * HOUR) / SECOND };
  }

  /** A profile that names only other accounts is a near match of the CDP's search, and is left out. */
  async findByAccount(account: Account): Promise<Profile[]> {
    const found = await this.search(account, {
      [this.settings.api.accountParameter]: account.sourceAccountNumber,
    });
    return found.filter((profile) => {
      const named = accountNumbersIn(profile);
      return named.length === 0 || named.includes(account.sourceAccountNumber);
    });
  }

  /**
   * Within the account source, also if the CDP's search is wider: one address can be two people's at two brands. Of
   * those who are left, the account's own profile comes first.
   */
  async findByEmail(account: Account, email: string): Promise<Profile[]> {
    const { emailParameter, sourceParameter = "AccountSource" } = this.settings.api;
    const within = sourceParameter ? { [sourceParameter]: account.accountSource } : {};
    const found = await this.search(account, { [emailParameter]: email, ...within });
    const isOwn = (profile: Profile): boolean =>
      accountNumbersIn(profile).includes(account.sourceAccountNumber);
    function isOfSource(profile: Profile): boolean {
      const sources = sourcesIn(profile);
      return sources.length === 0 || sources.includes(account.accountSource);
    }
    return [...found.filter(isOwn), ...found.filter((profile) => !isOwn(profile) && isOfSource(profile))];
  }

  async create(account: Account, profile: Profile): Promise<void> {
    (
      await this.send(account, {
        route: "create",
        method: "POST",
        url: this.settings.api.createPath,
        json: profile,
      })
    ).accept();
  }

  async update(account: Account, profile: Profile): Promise<void> {
    const { updateMethod, updatePath } = this.settings.api;
    const url = updatePath.replace("{profileId}", () => encodeURIComponent(this.profileId(profile)));
    (await this.send(account, { route: "update", method: updateMethod, url, json: profile })).accept();
  }

  profileId(profile: Profile): string {
    return textOf(profile[this.settings.api.profileIdField]) ?? "";
  }

  individualId(profile: Profile): string | undefined {
    return textOf(profile[this.settings.api.individualIdField]);
  }

  /** Only an empty list means "nobody". A 404 may as well be a wrong path, and would make duplicates. */
  private async search(account: Account, query: Record<string, string>): Promise<Profile[]> {
    const url = this.settings.api.searchPath;
    return (await this.send(account, { route: "search", method: "GET", url, query })).read(this.found);
  }

  private send(
    account: Account,
    request: Pick<Call, "route" | "method" | "url" | "query" | "json">,
  ): Promise<Reply> {
    const { url, api, acceptLanguage, timeoutSeconds } = this.settings;
    return this.token.use((token) =>
      call({
        ...request,
        url: joinUrl(url, request.url),
        headers: {
          Authorization: `${api.authScheme} ${token}`,
          "Accept-Language": account.acceptLanguage ?? acceptLanguage,
          "Program-Code": account.programCode ?? account.brandOrgCode,
          "Brand-Org-Code": account.brandOrgCode,
          "Account-Source": account.accountSource,
          "Source-Account-Number": account.sourceAccountNumber,
          "External-Correlation-Id": account.correlationId,
        },
        timeoutSeconds,
        signal: account.signal,
      }),
    );
  }
}

/** In the profile itself, and in the entries of its lists. */
function valuesIn(profile: Profile, field: string): string[] {
  const entries = [profile, ...Object.values(profile).filter(Array.isArray).flat()];
  return entries.flatMap((entry) => (isRecord(entry) && textOf(entry[field])) || []);
}

function accountNumbersIn(profile: Profile): string[] {
  return valuesIn(profile, "SourceAccountNumber");
}

/** The account sources that a profile names. */
export function sourcesIn(profile: Profile): string[] {
  return SOURCE_FIELDS.flatMap((field) => valuesIn(profile, field));
}
