import type {
  AlertKind,
  Config,
  DestinationContract,
  JobSpec,
  Problem,
  Routed,
  Settings,
  StoreSpec,
  StreamSpec,
} from "@cartwire/contracts";
import type { Command } from "commander";
import type { Broker } from "./broker/broker.ts";
import type { Outcome } from "./consume/outcome.ts";
import type { Context } from "./context.ts";
import type { Finding } from "./diagnosis.ts";
import type { Preview, Sample } from "./preview.ts";

/** What the `cartwire` command lends to a service's commands. */
export interface CommandHost {
  /** The folder that has rule-worker.js. */
  built: URL;
  /** The named file, else the running system's configuration, else cartwire.yaml. */
  configAtHand(options: { config?: string; data?: string }): Promise<Config | undefined>;
}

/** What a service may do in NATS beyond its own queues. Its credential is generated from this. */
export interface Access {
  /** Only it writes to these, and only those who declare them under `reads` can read them. */
  owns?: (StoreSpec | StreamSpec)[];
  /** Views: another service's buckets and streams. */
  reads?: (StoreSpec | StreamSpec)[];
  /** Written by several, such as the cache of partners' tokens. */
  shares?: StoreSpec[];
  /** The streams that it adds to. */
  publishes?: StreamSpec[];
  /** The queues that it hands messages to. `*` is any, since destinations' queues bear their ids. */
  handsTo?: string[];
  /** Plain subjects. */
  broadcasts?: string[];
  listens?: string[];
  /** Its destinations set events aside in streams of their own. */
  stages?: boolean;
  /** It reads the streams of all destinations. With `all`, it can also change them, as an operator does. */
  reach?: "read" | "all";
  /** It faces the internet, and so gets nothing that is not declared: no queue, and no right to create a stream. */
  isExposed?: boolean;
}

/** How a service is run beside the others. */
export interface Deployment {
  /** Whether it may call hosts outside. */
  callsPartners?: boolean;
  /** The port of the machine on which compose offers its public port, or else its admin port. */
  composePort?: number;
  /** The variable that names a folder for what it can build again, and is too large for memory. It gets a volume. */
  cache?: keyof Settings | "TMPDIR";
  /** Whether it works on a folder of other systems' files. That gets a volume which outlasts it. */
  files?: boolean;
  /** Whether production runs more replicas of it while its queues are long. */
  scalesOnBacklog?: boolean;
  /** If it needs more than the usual. */
  memory?: { requestMi: number; limitGi: number };
}

/** A service's one declaration. Permissions, manifests, the list of services and the reference are made from these. */
export interface Service {
  name: string;
  /** Whether it takes requests on the public port. */
  public?: boolean;
  /** Its routes guard all that no other service has claimed, so in a shared process they come last. */
  routesLast?: boolean;
  destinations?: DestinationContract[];
  /** What it consumes beside its destinations' queues. */
  queues?: string[];
  jobs?: Pick<JobSpec<unknown, unknown>, "queue">[];
  access?: Access;
  deployment?: Deployment;
  alerts?: Record<string, AlertKind>;
  commands?(root: Command, host: CommandHost): void;

  start(context: Context): void | Promise<void>;
  /** Checks that need the service's own libraries, such as whether a key is usable. Touches no network. */
  checkConfig?(config: Config): Promise<Problem[]>;
  /**
   * For `cartwire routes test`: what a destination that has never seen the entity would get. Undefined if the
   * destination is another service's.
   */
  preview?(sample: Sample): Promise<Preview[] | undefined>;
  /** For `cartwire doctor`: tries each of its partners, and sends none of them any data. `write` allows a trial file. */
  diagnose?(context: Context, options: { write?: boolean }): Promise<Finding>[];
  /** For a replay's preview: why it would send nothing of an event that its destination lacks. It changes nothing. */
  foresee?(context: Context, routed: Routed<unknown>): Promise<Outcome | undefined>;
  /** Carries out an erasure on its own records with these keys. It may be asked twice. */
  erase?(broker: Broker, keys: string[]): Promise<void>;
}
