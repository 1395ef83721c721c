import { CdpClient } from "@cartwire/cdp";
import {
  type Config,
  Customer,
  decodeRouted,
  destinationsOfType,
  isVersion,
  nameOf,
  type Problem,
  sourceAccountNumber,
  TOKENS,
} from "@cartwire/contracts";
import { CDP_PROFILE_CONTRACT, PROFILE_RECORDS, ValidatedProfile } from "@cartwire/contracts/profiles";
import { CUSTOMER_VIEWS } from "@cartwire/contracts/shoppers";
import { checkFields, Mapper } from "@cartwire/mapping";
import {
  consume,
  examine,
  forEachDestination,
  type Preview,
  type Sample,
  type Service,
  shown,
} from "@cartwire/runtime";
import { firstUpdate } from "@cartwire/shoppers";
import { deliverProfile } from "./deliver-profile.ts";
import { changedProfile } from "./mapping/changes.ts";
import { PROFILE_TARGET, readOwnFields } from "./mapping/own-fields.ts";

async function checkConfig({ destinations }: Config): Promise<Problem[]> {
  const checks = destinations.flatMap((destination, index) =>
    destination.type === "cdp-profile"
      ? checkFields(["destinations", index, "fields"], destination.fields, PROFILE_TARGET)
      : [],
  );
  return (await Promise.all(checks)).flat();
}

async function preview(mapper: Mapper, sample: Sample): Promise<Preview[] | undefined> {
  const { config, store, destination, head } = sample;
  if (destination.type !== "cdp-profile") return undefined;
  const customer = Customer.parse(sample.entity);
  const update = firstUpdate(head, customer);
  if (update.withdrawalOnly) return [{ what: "it only takes back what a profile already holds" }];
  const change = {
    ...update,
    store,
    stores: config.stores,
    agreements: store.agreements,
    SourceAccountNumber: sourceAccountNumber(store, customer.id),
    own: await readOwnFields(mapper, destination, head, isVersion(head) ? customer : undefined),
  };
  return [shown("this profile", changedProfile(change, undefined))];
}

/** `built` is the folder that has rule-worker.js. */
export function service(built: URL): Service {
  const mapper = new Mapper(built);
  return {
    name: "cdp-profile-adapter",
    destinations: [CDP_PROFILE_CONTRACT],
    access: { owns: [PROFILE_RECORDS], reads: CUSTOMER_VIEWS, shares: [TOKENS], handsTo: ["*"] },
    deployment: { callsPartners: true },
    checkConfig,
    preview: (sample) => preview(mapper, sample),
    diagnose: (context) =>
      destinationsOfType(context.config.current, "cdp-profile").map((destination) =>
        examine(
          `${nameOf(destination)}: login`,
          "Check url, the credentials and api.tokenPath.",
          async () => {
            await new CdpClient(context, destination).logIn();
            return "the CDP gives a token";
          },
        ),
      ),
    start(context) {
      context.scope.onClose(() => mapper.close());
      forEachDestination(context, "cdp-profile", (context, destination) => {
        const adapter = { context, destination, mapper, client: new CdpClient(context, destination) };
        consume(context, {
          queue: destination.id,
          read: (data) => decodeRouted(ValidatedProfile, data),
          handle: (message, delivery) => deliverProfile(adapter, message, delivery),
        });
      });
    },
  };
}
