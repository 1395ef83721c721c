import { CdpClient } from "@cartwire/cdp";
import {
  type Config,
  destinationsOfType,
  INBOX,
  identityOf,
  nameOf,
  OUTSIDE_EVENT,
  type Problem,
  type RoutedEnvelope,
  TOKENS,
} from "@cartwire/contracts";
import { CDP_PROFILE_CONTRACT, PROFILE_RECORDS, type ProfileMessage } from "@cartwire/contracts/profiles";
import { CUSTOMER_VIEWS } from "@cartwire/contracts/shoppers";
import { checkFields, Mapper } from "@cartwire/mapping";
import {
  type About,
  type Context,
  consume,
  examine,
  forEachDestination,
  type Service,
} from "@cartwire/runtime";
import { aboutOutsider } from "@cartwire/shoppers";
import { deliverProfile } from "./deliver-profile.ts";
import { readIncoming } from "./incoming.ts";
import { PROFILE_TARGET } from "./mapping/own-fields.ts";
import { deliverPublished } from "./outside/deliver.ts";
import { preview, shadowProfile } from "./preview.ts";

async function checkConfig({ destinations }: Config): Promise<Problem[]> {
  const checks = destinations.flatMap((destination, index) =>
    destination.type === "cdp-profile"
      ? checkFields(["destinations", index, "fields"], destination.fields, PROFILE_TARGET)
      : [],
  );
  return (await Promise.all(checks)).flat();
}

function aboutPublished(context: Context, message: ProfileMessage): About {
  return {
    ...aboutOutsider(context, message.accountSource, ""),
    emails: identityOf(OUTSIDE_EVENT, message).emails,
  };
}

/** `built` is the folder that has rule-worker.js. */
export function service(built: URL): Service {
  const mapper = new Mapper(built);
  return {
    name: "cdp-profile-adapter",
    destinations: [CDP_PROFILE_CONTRACT],
    access: {
      owns: [PROFILE_RECORDS],
      reads: CUSTOMER_VIEWS,
      shares: [TOKENS],
      publishes: [INBOX],
      handsTo: ["*"],
    },
    deployment: { callsPartners: true, scalesOnBacklog: true },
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
          read: readIncoming,
          outsider: (message) =>
            "published" in message && !message.envelope
              ? { ...message.published, topic: "profile" }
              : undefined,
          about: (message) => ("published" in message ? aboutPublished(context, message.published) : {}),
          handle: (message, delivery) =>
            "published" in message
              ? deliverPublished(adapter, message.envelope as RoutedEnvelope, message.published, delivery)
              : (destination.shadow ? shadowProfile : deliverProfile)(adapter, message, delivery),
        });
      });
    },
  };
}
