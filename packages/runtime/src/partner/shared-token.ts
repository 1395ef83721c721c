import { MINUTE, SECOND, TOKENS } from "@cartwire/contracts";
import { sendingNoData } from "../consume/notes.ts";
import { Interruption, wait } from "../consume/outcome.ts";
import type { Context } from "../context.ts";
import { awaitLease } from "../lease.ts";
import type { Reply } from "./reply.ts";

/** The share of a token's life after which it is renewed. */
const RENEW_AT = 0.9;
/** In units of CARTWIRE_RETRY_MS. Logins have rate limits of their own, and a right can be missing for days. */
const RENEW_FORBIDDEN_AFTER = 10;

export interface Grant<Token> {
  token: Token;
  lifeSeconds: number;
}

interface Held<Token> {
  token: Token;
  renewAt: number;
}

/** One access token for every handler, service and replica that logs in with the same credentials. */
export class SharedToken<Token> {
  private readonly key: string;
  private held: Held<Token> | undefined;
  private heldSince = 0;
  /** It has drawn a 403. A token keeps the rights that it was issued with, so only a new one shows a mended right. */
  private forbidden: Held<Token> | undefined;
  private renewing: Promise<Held<Token>> | undefined;

  constructor(
    private readonly context: Context,
    credentials: unknown[],
    private readonly logIn: () => Promise<Grant<Token>>,
  ) {
    this.key = context.keys.hash(JSON.stringify(credentials));
  }

  /** After a 401 the call is made once more, with a new token. */
  async use(call: (token: Token) => Promise<Reply>): Promise<Reply> {
    const mayRenew =
      Date.now() - this.heldSince > RENEW_FORBIDDEN_AFTER * this.context.settings.CARTWIRE_RETRY_MS;
    const first = await this.current(mayRenew ? this.forbidden : undefined);
    const reply = await call(first.token);
    if (reply.status === 403) this.forbidden = first;
    return reply.status === 401 ? call((await this.current(first)).token) : reply;
  }

  private isGood(held: Held<Token> | undefined, refused: Held<Token> | undefined): held is Held<Token> {
    return held !== undefined && held.renewAt !== refused?.renewAt && this.context.clock.now() < held.renewAt;
  }

  private async current(refused?: Held<Token>): Promise<Held<Token>> {
    if (this.isGood(this.held, refused)) return this.held;
    this.renewing ??= this.renew(refused).finally(() => {
      this.renewing = undefined;
    });
    this.held = await this.renewing;
    [this.heldSince, this.forbidden] = [Date.now(), undefined];
    return this.held;
  }

  /** One that was sealed under another key, around a rotation, is as good as none. */
  private open(sealed: string): Held<Token> | undefined {
    try {
      return JSON.parse(this.context.keys.unseal(sealed, this.key));
    } catch {
      return undefined;
    }
  }

  private async renew(refused: Held<Token> | undefined): Promise<Held<Token>> {
    const { broker, keys, clock } = this.context;
    const tokens = await broker.bucket(TOKENS);
    const turn = await awaitLease(
      this.context,
      `token.${this.key}`,
      AbortSignal.timeout(MINUTE),
      async () => {
        const sealed = (await tokens.get(this.key))?.value;
        const stored = sealed === undefined ? undefined : this.open(sealed);
        if (this.isGood(stored, refused)) return stored;

        const askedAt = clock.now();
        const { token, lifeSeconds } = await sendingNoData(this.logIn).catch((error: unknown) => {
          throw error instanceof Interruption ? error.asGeneral() : error;
        });
        const held = { token, renewAt: askedAt + RENEW_AT * lifeSeconds * SECOND };
        await tokens.put(this.key, keys.seal(JSON.stringify(held), this.key));
        return held;
      },
    );
    if (!turn) throw new Interruption(wait("token", "another process is renewing the token"));
    return turn.value;
  }
}
