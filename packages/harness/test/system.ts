import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";

import { loadServices } from "@cartwire/cli";
import {
  Config,
  DEAD_LETTERS,
  DeadLetter,
  decodeFrame,
  INBOX_SOURCE,
  OVERFLOW_SOURCE,
  queueStream,
  readSettings,
  TRAIL,
} from "@cartwire/contracts";
import { startEmbeddedNats } from "@cartwire/embedded-nats";
import {
  Broker,
  backlogOf,
  connectToNats,
  openCatalogs,
  openKeyring,
  runServices,
  saveConfig,
} from "@cartwire/runtime";
import { sendWebhook, startMailbox } from "@cartwire/sandbox";
import { expect, onTestFinished } from "vitest";
import { cartwire } from "./command.ts";
import {
  ADMIN_TOKEN,
  owned,
  QUICK,
  READER_TOKEN,
  range,
  SECRET_KEY,
  scratchFolder,
  settableClock,
  shopOf,
  storeConfig,
} from "./fixtures.ts";
import { renewRecords } from "./renew-records.ts";

/**
 * A real nats-server and a mailbox of the test's own, on which services can be started in this process. `from` is an
 * archive of a data folder to begin with, and `renew` keeps the records of a committed one from ageing out.
 */
export async function startSystem({ env: extra = {}, now = "2026-03-02T10:00:00Z", from, renew } = {}) {
  const folder = await scratchFolder();
  if (from) execFileSync("tar", ["-xzf", from, "-C", folder]);
  let nats = await startEmbeddedNats({ folder: join(folder, "nats") });
  onTestFinished(() => nats.stop());
  const mailbox = await owned(startMailbox());
  const env = {
    ...QUICK,
    NATS_URL: nats.url,
    CARTWIRE_SECRET_KEY: SECRET_KEY,
    CARTWIRE_ADMIN_TOKEN: ADMIN_TOKEN,
    CARTWIRE_READONLY_TOKEN: READER_TOKEN,
    ...extra,
  };
  const settings = readSettings(env);
  const broker = await Broker.over(await connectToNats(nats.url, "test"), settings, "command");
  if (renew) await renewRecords(broker);
  const catalogs = await openCatalogs(broker, settings);
  onTestFinished(() =>
    Promise.all([broker.connection.close(), catalogs.main.close(), broker.records.close()]),
  );

  const clock = settableClock(now);
  const logs = [];
  const replicas = new Set();
  let gatewayPort;

  const system = {
    folder,
    env,
    broker,
    clock,
    mailbox,
    logs,
    alerts: { smtpUrl: mailbox.url, from: "cartwire@example.com", to: ["ops@example.com"] },

    stopNats: () => nats.stop(),
    async restartNats() {
      nats = await startEmbeddedNats({ folder: join(folder, "nats"), url: nats.url });
      await expect.poll(() => broker.connection.rtt()).toBeGreaterThanOrEqual(0);
    },

    /** Stores a configuration, and waits until every running replica has it. */
    async configure(input) {
      const config = Config.parse({ stores: [storeConfig()], alerts: system.alerts, ...input });
      await saveConfig(broker, catalogs, await openKeyring(broker, settings), config, clock);
      for (const context of replicas) await context.config.refresh().then(() => context.config.refresh());
    },

    /** `services` are names or service objects; all of the product's by default. */
    async start(services = undefined, overrides = {}) {
      const given = services?.map(async (one) =>
        typeof one === "string" ? (await loadServices([one]))[0] : one,
      );
      let context;
      const spy = {
        name: "spy",
        start(own) {
          context = own;
          replicas.add(own);
        },
      };
      const running = await runServices({
        services: [...(await (given ? Promise.all(given) : loadServices())), spy],
        settings: readSettings({ ...env, ...overrides }),
        clock,
        logTo: { write: (line) => logs.push(JSON.parse(line)) },
      });
      const stop = () => running.stop().then(() => replicas.delete(context));
      onTestFinished(stop);
      await running.ready;
      gatewayPort = running.publicPort ?? gatewayPort;
      const admin = (path, init) => fetch(`http://127.0.0.1:${running.adminPort}${path}`, init);
      /** A reading operation by default; with a body, one that changes something. */
      async function api(path, { body, token = ADMIN_TOKEN } = {}) {
        const init = {
          method: body ? "POST" : "GET",
          body: JSON.stringify(body),
          headers: { authorization: `Bearer ${token}` },
        };
        const response = await admin(`/api/${path}`, init);
        return { code: response.status, ...(await response.json()) };
      }
      return { ...running, stop, context, admin, api };
    },

    shop: (store = "acme-fr") => shopOf(store, gatewayPort),
    send(topic, body, { store, id, headers } = {}) {
      const triggered = { "x-shopify-triggered-at": new Date(clock.now()).toISOString() };
      return sendWebhook(system.shop(store), { topic, body, id, headers: { ...triggered, ...headers } });
    },
    async post(topic, body, options) {
      expect(await system.send(topic, body, options)).toMatchObject({ status: 200 });
    },

    /** By sequence, because a queue takes no second consumer. */
    async messages(stream) {
      const { first_seq = 0, last_seq = 0 } = (await broker.streamInfo(stream))?.state ?? {};
      const sequences = range(last_seq - first_seq + 1, first_seq).filter(Boolean);
      const found = await Promise.all(
        sequences.map((seq) => broker.manager.streams.getMessage(stream.name, { seq })),
      );
      return found.filter(Boolean);
    },
    async deadLetters() {
      return (await system.messages(DEAD_LETTERS)).map(({ data }) => decodeFrame(DeadLetter, data).head);
    },
    async trail(queue = undefined) {
      const steps = (await system.messages(TRAIL)).flatMap(({ data }) =>
        JSON.parse(Buffer.from(data).toString()),
      );
      return steps.filter((step) => step.queue === (queue ?? step.queue));
    },
    /** The reasons of a queue's last words on its messages. */
    async outcomes(queue) {
      return (await system.trail(queue))
        .filter(({ outcome }) => outcome !== "retry")
        .map(({ reason }) => reason);
    },
    /** Waits for the router and then each queue. Name them in the order of the flow, so that nothing slips past. */
    async drained(...queues) {
      for (const source of [OVERFLOW_SOURCE, INBOX_SOURCE])
        await expect.poll(async () => (await backlogOf(broker, source)).count).toBe(0);
      for (const queue of ["router", ...queues]) {
        await expect
          .poll(async () => (await broker.streamInfo(queueStream(queue)))?.state.messages ?? 0)
          .toBe(0);
      }
    },
    mails: (subject) => mailbox.mails.filter((mail) => mail.subject === subject),

    /** Writes a configuration file, and runs `config apply` on it. */
    async apply(input, ...flags) {
      await writeFile(
        join(folder, "next.yaml"),
        JSON.stringify({ stores: [storeConfig()], alerts: system.alerts, ...input }),
      );
      const result = await system.cli("config", "apply", "next.yaml", ...flags);
      for (const context of replicas) await context.config.refresh().then(() => context.config.refresh());
      return result;
    },
    /** As an outside publisher does. */
    publish: (queue, message) =>
      broker.publish(
        queueStream(queue),
        "ready",
        typeof message === "string" ? message : JSON.stringify(message),
        { id: randomUUID() },
      ),

    cli: (...args) => cartwire(args, env, folder),
    async json(...args) {
      const { code, stdout, stderr } = await system.cli(...args, "--json");
      expect(code, stderr).toBe(0);
      return JSON.parse(stdout);
    },
  };
  return system;
}
