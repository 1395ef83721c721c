import { loadConfig, loadGeneration } from "@cartwire/catalog";
import {
  CHECK_MAPPING,
  Config,
  describeIssues,
  expressionsOf,
  ROUTER_QUEUE,
  SigningSecret,
  withExpression,
} from "@cartwire/contracts";
import { providerNamed } from "@cartwire/providers";
import { askService, saveConfig } from "@cartwire/runtime";
import { z } from "zod";
import { audit } from "./audit.ts";
import { BadRequest, operation } from "./operation.ts";
import type { Session } from "./session.ts";

// The two changes of configuration that an outage can call for. All others belong in the file.

const MAX_SECRETS = 5;

function stored({ inContext }: Session): Promise<Config> {
  return inContext(({ catalogs, keys }) => loadConfig(catalogs.main, keys, catalogs.copy));
}

function mend(
  session: Session,
  action: string,
  about: object,
  change: (config: Config) => Promise<Config> | Config,
): Promise<void> {
  return session.inContext(async ({ broker, catalogs, keys, clock }) => {
    const generation = await loadGeneration(catalogs.main);
    const parsed = Config.safeParse(await change(await stored(session)));
    if (!parsed.success) throw new BadRequest(describeIssues(parsed.error));
    if ((await loadGeneration(catalogs.main)) !== generation)
      throw new BadRequest("The configuration has changed meanwhile. Try again.");
    await audit(session, action, about);
    await saveConfig(broker, catalogs, keys, parsed.data, clock);
  });
}

export const addSecret = operation({
  summary:
    "Add a secret to a store's `webhookSecrets`. The next `config apply` undoes that, unless its file has it too.",
  access: "admin",
  input: z.strictObject({ store: z.string().max(255), secret: z.string().trim().min(1).max(16_384) }),
  output: z.object({ secrets: z.number().describe("How many it has now.") }),
  async run(session, { store, secret }) {
    const id = (await session.names()).nameOf("store", store);
    let secrets: string[] = [];
    await mend(session, "stores secret", { store }, (config) => {
      const own = config.stores.find((one) => one.id === id);
      if (!own) throw new BadRequest(`"${id}" is no longer configured.`);
      const flaw =
        providerNamed(own.provider)?.encodedSecrets && SigningSecret.safeParse(secret).error?.issues[0];
      if (flaw) throw new BadRequest(`The secret ${flaw.message}.`);
      secrets = [...new Set([secret, ...own.webhookSecrets])];
      if (secrets.length > MAX_SECRETS)
        throw new BadRequest(
          `A store can have ${MAX_SECRETS} secrets. Remove the unused ones with \`cartwire config apply\`.`,
        );
      return {
        ...config,
        stores: config.stores.map((one) => (one === own ? { ...own, webhookSecrets: secrets } : one)),
      };
    });
    return { secrets: secrets.length };
  },
});

const destination = z.string().max(255);

export const listMapping = operation({
  summary: "List the paths and expressions that decide what a destination gets.",
  // An expression can hold a constant that is not for everybody.
  access: "admin",
  input: z.strictObject({ destination }),
  output: z.object({ expressions: z.array(z.object({ place: z.string(), source: z.string() })) }),
  async run(session, input) {
    const id = (await session.names()).nameOf("destination", input.destination);
    return { expressions: expressionsOf(await stored(session), id) };
  },
});

export const changeMapping = operation({
  summary: "Replace one of those. The next `config apply` undoes that, unless its file has the change too.",
  access: "admin",
  input: z.strictObject({
    destination,
    place: z.string().max(1000),
    source: z.string().trim().min(1).max(16_384),
  }),
  output: z.object({ warnings: z.array(z.string()) }),
  async run(session, input) {
    const { place, source } = input;
    const id = (await session.names()).nameOf("destination", input.destination);
    let warnings: string[] = [];
    await mend(session, "mapping change", { destination: input.destination, place }, async (config) => {
      const expression = expressionsOf(config, id).find((one) => one.place === place);
      const type = config.destinations.find((one) => one.id === id)?.type;
      if (!expression || !type) throw new BadRequest(`${id} has no expression at ${place}.`);
      const judge = expression.path[0] === "routes" ? ROUTER_QUEUE : type;
      const problems = await askService(session.broker, judge, CHECK_MAPPING, input);
      if (!problems)
        throw new BadRequest(`It cannot be checked, because the service for ${judge} is not running.`);
      const refusal = problems.find(({ isWarning }) => !isWarning);
      if (refusal) throw new BadRequest(refusal.text);
      warnings = problems.map(({ text }) => text);
      return withExpression(config, expression, source);
    });
    return { warnings };
  },
});
