import { type CdpProfile, findDestination } from "@cartwire/contracts";
import { type Context, type Delivery, fail, Interruption } from "@cartwire/runtime";
import { type Account, CdpClient } from "./client.ts";
import { textOf } from "./profile.ts";

export interface Individual {
  id: string;
  language?: string;
}

/** Looks people up for a service whose own destination is not the CDP. An outage interrupts; it is never "nobody". */
export class ProfileDirectory {
  private readonly clients = new WeakMap<CdpProfile, CdpClient>();

  constructor(
    private readonly context: Context,
    private readonly destinationId: string | undefined,
  ) {}

  /** By email if one is given, and by the account's number otherwise. */
  async find(delivery: Delivery, account: Account, email?: string): Promise<Individual | undefined> {
    const client = this.client();
    const profiles = await delivery.via("the CDP", () =>
      email === undefined ? client.findByAccount(account) : client.findByEmail(account, email),
    );
    const [profile] = profiles;
    const id = profile && client.individualId(profile);
    return id ? { id, language: textOf(profile.LanguageCode ?? profile.Language) } : undefined;
  }

  private client(): CdpClient {
    const settings = findDestination(this.context.config.current, "cdp-profile", this.destinationId);
    if (!settings)
      throw new Interruption(
        fail("no-configuration", "`profiles` names no cdp-profile destination to search"),
      );
    const client = this.clients.get(settings) ?? new CdpClient(this.context, settings);
    this.clients.set(settings, client);
    return client;
  }
}
