import type { Actito } from "@cartwire/contracts/actito";
import { type Call, type Context, call, joinUrl, type Reply, SharedToken, Throttle } from "@cartwire/runtime";
import { z } from "zod";

const Token = z.object({
  accessToken: z.string(),
  expiresIn: z.union([z.string(), z.number()]).default(900),
});

export interface Request extends Omit<Call, "url" | "timeoutSeconds"> {
  route: keyof Actito["paths"];
  /** For the route's placeholders. */
  params?: Record<string, string>;
  timeoutSeconds?: number;
  signal: AbortSignal;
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

  private exchange({ route, params, headers, ...request }: Request, Authorization: string): Promise<Reply> {
    const { url, paths, entity, timeoutSeconds } = this.destination;
    const values: Record<string, string> = { entity, ...params };
    const path = paths[route].replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(values[name] ?? ""));
    // That path holds an email address.
    const about = { secretPath: route === "updateProfile", headers: { ...headers, Authorization } };
    return this.throttle.run(AbortSignal.any([request.signal, this.context.scope.signal]), () =>
      call({ timeoutSeconds, ...request, ...about, url: joinUrl(url, path) }),
    );
  }
}
