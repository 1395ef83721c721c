import { findDestination, type Store } from "@cartwire/contracts";
import { type CdpProfile, PROFILE_RECORDS } from "@cartwire/contracts/profiles";
import { type Context, type Delivery, fail, Interruption } from "@cartwire/runtime";
import { collision, profileRecordKey } from "./accounts.ts";
import { type Account, CdpClient } from "./client.ts";
import { HeldConsent } from "./held-consent.ts";
import { type Profile, textOf } from "./profile.ts";

export interface Individual {
  id: string;
  language?: string;
  consent: HeldConsent;
}

function individualIn(client: CdpClient, profile: Profile | undefined): Individual | undefined {
  const id = profile && client.individualId(profile);
  if (!id) return undefined;
  return {
    id,
    language: textOf(profile.LanguageCode ?? profile.Language),
    consent: new HeldConsent(profile),
  };
}

/** Looks people up for a service whose own destination is not the CDP. An outage interrupts; it is never "nobody". */
export class ProfileDirectory {
  private readonly clients = new WeakMap<CdpProfile, CdpClient>();

  constructor(
    private readonly context: Context,
    private readonly destinationId: string | undefined,
  ) {}

  async findByEmail(delivery: Delivery, account: Account, email: string): Promise<Individual | undefined> {
    const client = this.client();
    const [profile] = await delivery.via("the CDP", () => client.findByEmail(account, email));
    return individualIn(client, profile);
  }

  /** A profile that another store's customer has under the same number is nobody. */
  async findCustomer(
    delivery: Delivery,
    account: Account,
    store: Store,
    emails: string[],
  ): Promise<Individual | undefined> {
    const client = this.client();
    const [profile] = await delivery.via("the CDP", () => client.findByAccount(account));
    const { sourceAccountNumber } = account;
    const records = await this.context.broker.bucket(PROFILE_RECORDS);
    const record = await records.get(profileRecordKey(this.destinationId ?? "", sourceAccountNumber));
    const claim = { store, stores: this.context.config.current.stores, sourceAccountNumber, emails };
    return collision(claim, record?.value.owner, profile) ? undefined : individualIn(client, profile);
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
