import { type SandboxActito, startActito } from "./actito/server.ts";
import { type SandboxCdp, startCdp } from "./cdp.ts";
import { type SandboxCds, startCds } from "./cds.ts";
import type { HttpPartner } from "./http-partner.ts";
import { startLds } from "./lds.ts";
import { type JourneyDefinition, type MarketingCloud, startMarketingCloud } from "./marketing-cloud.ts";
import { type Receiver, startReceiver } from "./receiver.ts";

/** The agreements that the sandbox's LDS knows, as a store's configuration lists them. */
export const TERMS = {
  businessId: "ST-TC-FR-fr-Acme-a",
  revisionId: "r-terms",
  mandatory: true,
  acceptedWhen: "always",
};
export const NEWS = {
  businessId: "ST-CP-FR-fr-Acme-news",
  revisionId: "r-news",
  acceptedWhen: "emailConsent",
};
export const TEXTS = { businessId: "ST-CP-FR-fr-Acme-sms", revisionId: "r-sms", acceptedWhen: "smsConsent" };

export interface PartnerServers {
  cdp: SandboxCdp;
  cds: SandboxCds;
  lds: HttpPartner;
  cloud: MarketingCloud;
  actito: SandboxActito;
  hook: Receiver;
}

/** Where the CDS keeps the records of one account source. */
interface CdsPlace {
  accountSource: string;
  bucketId?: string;
  brand?: string;
  market?: string;
}

/** Each partner's destination in a configuration, without its id. */
export interface PartnerBlocks {
  cdp: object;
  cds(places: CdsPlace[]): object;
  cloud: object;
  actito: object;
  hook: object;
}

export interface Partners extends PartnerServers {
  blocks: PartnerBlocks;
  /** The requests that a vendor's documents do not allow, at any of them. */
  complaints(): string[];
  stop(): Promise<void>;
}

export function webhookBlock({ url, secret }: Receiver): object {
  return { type: "webhook", url, secret };
}

/** Every partner that speaks HTTP, for the demo, the tests and the fault run. The arguments set up Marketing Cloud. */
export async function startPartners(
  journeys: Record<string, JourneyDefinition>,
  dataExtensions: string[] = [],
): Promise<Partners> {
  const servers = await Promise.all([
    startCdp(),
    startCds(),
    startLds(Object.fromEntries([TERMS, NEWS, TEXTS].map((one) => [one.revisionId, one.businessId]))),
    startMarketingCloud(journeys, dataExtensions),
    startActito(),
    startReceiver(),
  ]);
  const [cdp, cds, lds, cloud, actito, hook] = servers;
  const place = { url: cds.url, bucketId: "profiles", brand: "Acme", market: "FR" };
  return {
    cdp,
    cds,
    lds,
    cloud,
    actito,
    hook,
    blocks: {
      cdp: { type: "cdp-profile", ...cdp.login },
      cds: (places) => ({ type: "cds", accountSources: places.map((own) => ({ ...place, ...own })) }),
      cloud: { type: "sfmc", ...cloud.login },
      // The stand-in has no quota to stay under.
      actito: { type: "actito", ...actito.login, callsPerMinute: 60_000 },
      hook: webhookBlock(hook),
    },
    complaints: () => servers.flatMap(({ complaints }) => complaints),
    stop: async () => void (await Promise.all(servers.map((server) => server.stop()))),
  };
}
