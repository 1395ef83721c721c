import { WrongKeyError } from "@cartwire/catalog";
import { CONFIG_CHANGED, SECOND, type Settings } from "@cartwire/contracts";
import { Router } from "express";
import { Broker } from "./broker/broker.ts";
import { waitForNats } from "./broker/connect.ts";
import { NewerFormatError, recordFormat } from "./broker/format.ts";
import type { Clock } from "./clock.ts";
import { type Catalogs, openCatalogs } from "./config/catalogs.ts";
import type { Context } from "./context.ts";
import { describeError } from "./describe-error.ts";
import { carryOutErasures } from "./erasure-orders.ts";
import { ERASURE_LAG_MS } from "./erasures.ts";
import { Health } from "./health.ts";
import type { Host } from "./host.ts";
import { adminRoutes } from "./http/admin-routes.ts";
import { type Listener, listen } from "./http/listen.ts";
import { openContext } from "./open-context.ts";
import { Scope, sleep, untilAborted } from "./scope.ts";
import { serveQuestions } from "./serve-questions.ts";
import type { Service } from "./service.ts";
import { createLogger, type DestinationStream, type Logger } from "./telemetry/log.ts";
import { Metrics } from "./telemetry/metrics.ts";
import { startTracing } from "./telemetry/tracing.ts";

export interface RunOptions {
  services: Service[];
  settings: Settings & { NATS_URL: string; CARTWIRE_SECRET_KEY: string };
  clock?: Clock;
  logTo?: DestinationStream;
  host?: Host;
  /** Runs once NATS answers, before anything is encrypted and before any service starts. A throw is final. */
  beforeStart?(starting: Starting): Promise<void>;
}

export interface Starting {
  broker: Broker;
  catalogs: Catalogs;
  publicPort?: number;
  /** Repeats a step until it succeeds, while /readyz says why it does not. */
  patiently<T>(what: string, step: () => Promise<T>): Promise<T>;
}

export interface Running {
  log: Logger;
  publicPort?: number;
  adminPort: number;
  /** Resolves when /readyz first passes. Rejects for a fault that waiting cannot mend. */
  ready: Promise<void>;
  /** Resolves if the connection to NATS ends for good, after which the process is of no use. */
  broken: Promise<Error>;
  stop(): Promise<void>;
}

/** Runs services in this process. The ports open first, so probes and senders get an answer while it waits for NATS. */
export async function runServices({
  services,
  settings,
  clock = Date,
  logTo,
  host,
  beforeStart,
}: RunOptions): Promise<Running> {
  const name = services.length === 1 ? (services[0]?.name ?? "") : "cartwire";
  const log = createLogger(settings, logTo);
  const scope = new Scope((error) => log.error({ error }, "a background task failed"));
  const health = new Health();
  const metrics = new Metrics();
  const routes = { public: Router(), admin: adminRoutes(health, metrics) };
  metrics.includeProcessMetrics();

  let phase: string | undefined = "waiting for NATS";
  health.add(() => phase);
  health.add(() => host?.problem());
  const shared = { started: () => phase === undefined, log };
  const admin = await listen({
    ...shared,
    host: settings.CARTWIRE_ADMIN_HOST,
    port: settings.CARTWIRE_ADMIN_PORT,
    setting: "CARTWIRE_ADMIN_PORT",
    routes: routes.admin,
  });
  let gateway: Listener | undefined;
  if (services.some((service) => service.public)) {
    const address = { host: settings.CARTWIRE_HOST, port: settings.CARTWIRE_PORT, setting: "CARTWIRE_PORT" };
    gateway = await listen({ ...shared, ...address, routes: routes.public }).catch(async (error: unknown) => {
      await admin.close(0);
      throw error;
    });
  }

  const closers: (() => Promise<void>)[] = [await startTracing(name)];
  let onBroken: (error: Error) => void = () => {};
  const broken = new Promise<Error>((resolve) => {
    onBroken = resolve;
  });

  /** JetStream may still be electing a leader, and MongoDB may be down. */
  async function patiently<T>(what: string, step: () => T | Promise<T>): Promise<T> {
    for (;;) {
      scope.signal.throwIfAborted();
      try {
        return await step();
      } catch (error) {
        if (error instanceof WrongKeyError || error instanceof NewerFormatError) throw error;
        const trouble = `cannot ${what}: ${describeError(error)}`;
        if (trouble !== phase) log.warn(trouble);
        phase = trouble;
        await sleep(SECOND, scope.signal);
      }
    }
  }

  async function start(): Promise<void> {
    const role = services.every(({ access }) => access?.isExposed) ? "gateway" : "service";
    const connection = await waitForNats(settings.NATS_URL, name, log, scope.signal);
    const broker = await Broker.over(connection, settings, role);
    health.add(() => broker.silences.problem);
    closers.push(() => broker.close());
    void watchConnection(broker, { log, health, metrics }).then(() => {
      if (!scope.signal.aborted) onBroken(new Error("the connection to NATS was closed"));
    });

    await patiently("check the data's format", () => recordFormat(broker));
    const catalogs = await patiently("open the catalog", () => openCatalogs(broker, settings));
    closers.push(() => catalogs.main.close());
    await beforeStart?.({ broker, catalogs, patiently, publicPort: gateway?.port });
    const surroundings = { clock, log, metrics, health, routes, scope, host };
    const context = await patiently("read the configuration", () =>
      openContext(broker, catalogs, { ...settings, CARTWIRE_ADMIN_PORT: admin.port }, surroundings),
    );
    const { config } = context;
    broker.connection.subscribe(CONFIG_CHANGED, {
      // Twice, because the first may join a read that began before the change.
      callback: () => scope.spawn(() => config.refresh().then(() => config.refresh())),
    });

    for (const service of services.toSorted(
      (a, b) => Number(a.routesLast ?? false) - Number(b.routesLast ?? false),
    )) {
      if (service.erase) scope.every(ERASURE_LAG_MS, () => carryOutErasures(broker, service));
      await patiently(`start ${service.name}`, () =>
        service.start({ ...context, log: context.log.child({ service: service.name }) }),
      );
      serveQuestions(context, service);
    }
    scope.signal.throwIfAborted();
    phase = undefined;
    while (health.problems().length > 0 && !scope.signal.aborted) await sleep(20);
    scope.signal.throwIfAborted();
  }
  const ready = start();
  const settled = ready.catch(() => {});

  async function stop(): Promise<void> {
    phase = "shutting down";
    const deadline = AbortSignal.timeout(settings.CARTWIRE_SHUTDOWN_MS);
    await gateway?.close(Math.min(5 * SECOND, settings.CARTWIRE_SHUTDOWN_MS));
    await untilAborted(Promise.all([scope.close(), settled]), deadline).catch(() => {
      log.warn("work in hand did not finish in time; it will be delivered again");
    });
    for (const close of closers.toReversed())
      await close().catch((error: unknown) => log.warn({ error }, "unclean stop"));
    await admin.close(SECOND);
  }
  let stopping: Promise<void> | undefined;

  return {
    log,
    publicPort: gateway?.port,
    adminPort: admin.port,
    ready,
    broken,
    stop: () => (stopping ??= stop()),
  };
}

/** Ends when the connection has been closed. */
async function watchConnection(
  { connection }: Broker,
  { log, health, metrics }: Pick<Context, "log" | "health" | "metrics">,
): Promise<void> {
  let connected = true;
  metrics.natsConnected.set(1);
  health.add(() => (connected ? undefined : "not connected to NATS"));
  for await (const { type } of connection.status()) {
    if (type !== "disconnect" && type !== "reconnect") continue;
    connected = type === "reconnect";
    metrics.natsConnected.set(Number(connected));
    log[connected ? "info" : "warn"](connected ? "reconnected to NATS" : "lost the connection to NATS");
  }
}
