import type { Payload } from "../admin/api.ts";
import type { AdminClient } from "../admin/client.ts";
import { withheldError } from "./denials.ts";
import { type Proof, probeFields } from "./probe.ts";
import {
  omittedIn,
  type ProtectedField,
  RECOVERY_URL,
  type Resource,
  type Withheld,
} from "./protected-fields.ts";

/** Notes what Shopify keeps back during one reading, so that the rest can be passed on before the reading fails. */
export class AccessWatch {
  private readonly withheld = new Set<Withheld>();
  private readonly omitted = new Set<ProtectedField>();

  constructor(
    private readonly client: AdminClient,
    private readonly signal: AbortSignal,
  ) {}

  noteDenied(fields: Withheld[]): void {
    for (const field of fields) this.withheld.add(field);
  }

  /** REST answers 200, and leaves out what is not approved. */
  inspect(resource: Resource, payload: Payload): void {
    for (const field of omittedIn(resource, payload)) this.omitted.add(field);
    if (resource === "checkouts" && !payload.completed_at && !payload.abandoned_checkout_url)
      this.withheld.add(RECOVERY_URL);
  }

  /**
   * A key can be missing for other reasons, so GraphQL is asked about it. Where that tells nothing, only the email
   * counts, which every resource has a key for. `known` spares asking again. The next reading starts afresh.
   */
  async throwIfWithheld(known?: Proof): Promise<void> {
    const { proven, denied } =
      known ??
      (await probeFields(this.client, [...this.omitted], this.signal).catch((): Proof => {
        this.signal.throwIfAborted();
        return { proven: [], denied: [] };
      }));
    this.noteDenied(denied);
    if (this.omitted.has("email") && !proven.includes("email")) this.withheld.add("email");
    const error = this.withheld.size > 0 && withheldError(this.withheld);
    this.withheld.clear();
    this.omitted.clear();
    if (error) throw error;
  }
}
