import type { Actito } from "@cartwire/contracts/actito";
import {
  type Call,
  type Context,
  call,
  Interruption,
  joinUrl,
  type Reply,
  SharedToken,
  Throttle,
} from "@cartwire/runtime";
import { z } from "zod";

const Token = z.object({
  accessToken: z.string(),
  expiresIn: z.union([z.string(), z.number()]).default(900),
});

export interface Request extends Omit<Call, "url" | "route" | "timeoutSeconds"> {
  route: keyof Actito["paths"];
  /** For the route's placeholders. */
  params?: Record<string, string>;
  timeoutSeconds?: number;
  signal: AbortSignal;
}

/** Since June 2025, Actito serves only paths that name their category before the version. */
export function isRetired(path: string): boolean {
  return /^\/v[45]\//.test(path);
}

/** Every call, a login included, takes its turn within the licence's limits. */
export class ActitoClient {
  private readonly throttle: Throttle;
  private readonly token: SharedToken<string>;

  constructor(
    private readonly context: Context,
    readonly destination: Actito,
  ) {
    const { url, apiKey, callsPerMinute: perMinute, concurrentCalls: concurrency } = destination;
    this.throttle = new Throttle(context, `actito-${context.keys.hash(url, apiKey)}`, {
      perMinute,
      concurrency,
    });
    this.token = new SharedToken(context, [url, apiKey], () => this.logIn());
  }

  async logIn(): Promise<{ token: string; lifeSeconds: number }> {
    const reply = await this.exchange(
      { method: "GET", route: "token", signal: this.context.scope.signal },
      this.destination.apiKey,
    );
    const { accessToken, expiresIn } = reply.readOrWait("login-refused", Token);
    return { token: accessToken, lifeSeconds: Number.parseInt(String(expiresIn), 10) };
  }

  send(request: Request): Promise<Reply> {
    return this.token.use((token) => this.exchange(request, `Bearer ${token}`));
  }

  /** With `token`, the shared one is left alone. */
  describe(table: keyof Actito["tables"], signal: AbortSignal, token?: string): Promise<Reply> {
    const route = table === "profiles" ? "profileTable" : "customTable";
    const request = {
      method: "GET",
      route,
      params: { table: this.destination.tables[table] },
      signal,
    } as const;
    return token ? this.exchange(request, `Bearer ${token}`) : this.send(request);
  }

  /**
   * For a call whose 404 ends the work, as "no such profile". It can as well be a wrong address, so it is believed
   * only if it comes again after the profile's table has answered.
   */
  async sendIfHeld(request: Request): Promise<Reply> {
    const reply = await this.send(request);
    if (reply.status !== 404) return reply;
    if (isRetired(this.destination.paths[request.route]))
      throw new Interruption({ ...reply.refusal(), reply: undefined });
    const table = await this.describe("profiles", request.signal);
    // A key without the right to read the table has still reached Actito.
    if (table.status !== 403) table.accept();
    return this.send(request);
  }

  private exchange({ route, params, headers, ...request }: Request, Authorization: string): Promise<Reply> {
    const { url, paths, entity, timeoutSeconds } = this.destination;
    const values: Record<string, string> = { entity, ...params };
    const path = paths[route].replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(values[name] ?? ""));
    const about = {
      route: [entity, route, params?.table].join(" "),
      // The value is an email address.
      secretPath: paths[route].includes("{value}"),
      headers: { ...headers, Authorization },
    };
    return this.throttle.run(AbortSignal.any([request.signal, this.context.scope.signal]), () =>
      call({ timeoutSeconds, ...request, ...about, url: joinUrl(url, path) }),
    );
  }
}
