import { createHmac, randomUUID } from "node:crypto";
import { demand, type HttpReply, type HttpRequest } from "../../http-partner.ts";

/** One app's tokens in one shop. */
export class App {
  readonly clientId = "sandbox-app";
  readonly clientSecret = randomUUID();
  /** Holds one static token at first. Emptying it makes every token expire. */
  readonly tokens = new Set<string>([randomUUID()]);
  private readonly codes = new Set<string>();
  /** Oldest first. Using one ends those before it. */
  private refreshTokens: string[] = [];

  constructor(private readonly domain: string) {}

  /** As after 90 days without a refresh. */
  expire(): void {
    this.tokens.clear();
    this.refreshTokens = [];
  }

  /** The owner approves at once. */
  authorize({ query }: HttpRequest): HttpReply {
    demand(
      query.client_id === this.clientId && query.scope && query.state,
      "client_id, scope and state are required",
    );
    const code = randomUUID();
    this.codes.add(code);
    const signed = `code=${code}&shop=${this.domain}&state=${query.state}&timestamp=${Math.floor(Date.now() / 1000)}`;
    const hmac = createHmac("sha256", this.clientSecret).update(signed).digest("hex");
    return { status: 302, headers: { location: `${query.redirect_uri}?hmac=${hmac}&${signed}` } };
  }

  grant({ body }: HttpRequest): HttpReply {
    demand(
      body.client_id === this.clientId && body.client_secret === this.clientSecret,
      "invalid_client",
      401,
    );
    const access_token = randomUUID();
    if (body.grant_type === "client_credentials") {
      this.tokens.add(access_token);
      return { status: 200, body: { access_token, expires_in: 86_399 } };
    }

    if (body.grant_type === "refresh_token") {
      if (!this.refreshTokens.includes(body.refresh_token)) {
        const error_description = "This request requires an active refresh_token";
        return { status: 401, body: { error: "invalid_request", error_description } };
      }
      this.refreshTokens = this.refreshTokens.slice(this.refreshTokens.indexOf(body.refresh_token));
    } else {
      demand(
        this.codes.delete(body.code) && body.expiring === "1",
        "a fresh code and expiring=1 are required",
      );
    }
    const refresh_token = randomUUID();
    this.refreshTokens.push(refresh_token);
    this.tokens.add(access_token);
    return {
      status: 200,
      body: { access_token, expires_in: 3600, refresh_token, refresh_token_expires_in: 7_776_000 },
    };
  }
}
