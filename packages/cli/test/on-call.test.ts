import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { program } from "@cartwire/cli";
import { examplesOf } from "@cartwire/commands/options";
import { DESTINATION_CONTRACTS } from "@cartwire/contracts";
import { ADMIN_TOKEN, owned, storeConfig } from "@cartwire/harness/fixtures.ts";
import { pgpKeys } from "@cartwire/harness/orders.ts";
import { strictPartners } from "@cartwire/harness/partners.ts";
import { PRODUCTS_CSV } from "@cartwire/harness/products.ts";
import { SECRETS, SENDERS } from "@cartwire/harness/senders.ts";
import { startShopSystem } from "@cartwire/harness/shop.ts";
import { startSystem } from "@cartwire/harness/system.ts";
import { startWebhookSystem, WEBHOOK_SERVICES } from "@cartwire/harness/webhooks.ts";
import { sampleCustomer, sampleOrder, startHttpPartner, startSftp } from "@cartwire/sandbox";
import { expect, onTestFinished, test, vi } from "vitest";
import { upOn } from "./up.ts";

const everyCommand = (command) => [command, ...command.commands.flatMap(everyCommand)];
const pathOf = (command) => (command.parent ? [...pathOf(command.parent), command.name()] : []);
const wordsOf = (example) => example.replaceAll("'", "").split(" ").slice(1);

/** Runs a command in this process, which saves the second that a launch takes. */
async function run({ env }, ...args) {
  const result = { code: 0, stdout: "", stderr: "" };
  const written = [];
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  const spies = ["stdout", "stderr"].map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((text) => {
      result[name] += text;
      if (name === "stdout") written.push(Buffer.from(text));
      return true;
    }),
  );
  // A replay listens for Ctrl-C, which this process must go on obeying.
  spies.push(vi.spyOn(process, "on").mockReturnValue(process));
  try {
    await program().parseAsync(args, { from: "user" });
    result.code = process.exitCode ?? 0;
  } catch (error) {
    Object.assign(result, { code: error.exitCode ? 2 : 1, stderr: result.stderr + error.message });
  } finally {
    for (const spy of spies) spy.mockRestore();
    vi.unstubAllEnvs();
    process.exitCode = undefined;
  }
  return { ...result, written };
}

test("every command's help has an example, and each example parses as that command", async () => {
  for (const command of everyCommand(program())) {
    const path = pathOf(command);
    const { stdout } = await run({ env: {} }, ...path, "--help");
    const examples = stdout.split(/\nExamples?:\n/)[1]?.match(/cartwire .*/g) ?? [];
    expect(examples, path.join(" ")).not.toEqual([]);
    if (command.commands.length > 0) continue;
    for (const example of examples) {
      const [root, ran] = [program(), []];
      for (const one of everyCommand(root).filter(({ commands }) => commands.length === 0))
        one.action(() => void ran.push(pathOf(one)));
      await root.parseAsync(wordsOf(example), { from: "user" });
      expect(ran, example).toEqual([path]);
    }
  }
});

test("every option for a time takes 2h and yesterday, and refuses a day that does not exist", () => {
  const now = vi.spyOn(Date, "now").mockReturnValue(Date.parse("2026-03-01T01:30:00Z"));
  onTestFinished(() => now.mockRestore());
  const options = everyCommand(program())
    .flatMap((command) => command.options)
    .filter(({ flags }) => /<time>|--(since|until|day) /.test(flags));
  expect(options.length).toBeGreaterThanOrEqual(9);
  for (const { long, parseArg } of options) {
    expect(["2h", "yesterday", "3d", "2026-01-05"].map((text) => parseArg(text))).toEqual(
      ["02-28T23:30", "02-28T00:00", "02-26T01:30", "01-05T00:00"].map((time) =>
        `2026-${time}:00.000Z`.slice(0, long === "--day" ? 10 : undefined),
      ),
    );
    for (const text of ["2026-02-30", "01/02/2026", "2026-02-02T10:00", "2", "-2h", ""])
      expect(() => parseArg(text), text).toThrow("It must be");
  }
});

test("every command that takes a store or a destination suggests the one that was meant", async () => {
  const system = await startShopSystem({ stores: ["acme-fr", "other"] });
  const file = join(system.folder, "products.csv");
  await writeFile(file, PRODUCTS_CSV);
  const typos = { "--store": "acme-fra", "--destination": "fiel", "--queue": "fiel" };
  const lines = everyCommand(program()).flatMap((command) =>
    examplesOf(command).flatMap((example) => {
      const words = wordsOf(example.replace(/ --destination \S+/, ""));
      const taken = command.options.filter(
        ({ long }) => typos[long] && !(long === "--queue" && words.includes("--rejected")),
      );
      return taken.map(({ long }) => [
        ...words.map((word) => (/\.(json|csv)$/.test(word) ? file : word)),
        long,
        typos[long],
      ]);
    }),
  );
  expect(lines.length).toBeGreaterThan(30);
  for (const args of [...lines, ...["pause", "resume", "retry"].map((name) => [name, "fiel"])]) {
    const { code, stderr } = await run(system, ...args);
    const said =
      args[0] === "actito"
        ? "None is configured"
        : `Did you mean "${args.at(-1) === "fiel" ? "file" : "acme-fr"}"?`;
    expect([code, stderr], args.join(" ")).toEqual([1, expect.stringContaining(said)]);
  }
});

test("`events show` takes each id that an alert or a list prints", async () => {
  const system = await startWebhookSystem({
    stores: [storeConfig("acme-fr"), storeConfig("acme-de")],
    services: [...WEBHOOK_SERVICES, "notifier", "console"],
  });
  const json = async (...args) => JSON.parse((await run(system, ...args, "--json")).stdout);
  await system.post("orders/create", sampleOrder(501, { name: "#1001", email: null, customer: null }), {
    store: "acme-de",
  });
  await system.settled();
  system.hook.fault = () => ({ status: 400 });
  await system.post("orders/create", sampleOrder(502, { name: "#1001" }));
  await system.settled();
  await system.send("orders/create", "{", { store: "acme-de" });
  for (const id of [1, 2, 3])
    await system.send("orders/create", { id }, { headers: { "x-shopify-hmac-sha256": "AAAA" } });

  const [refused, other] = await json("events", "search", "#1001");
  const [letter, unreadable] = await json("dead-letters", "list");
  const alerted = () =>
    system.mailbox.mails
      .map(({ text }) => /hook acme-fr 502.*?correlation id (\S+)/s.exec(text)?.[1])
      .find(Boolean);
  await expect.poll(alerted).toBeDefined();
  for (const id of [
    refused.eventId,
    alerted(),
    letter.id,
    letter.entityId,
    "#1001",
    "7001",
    "buyer@example.com",
  ])
    expect(await json("events", "show", `${id}`), id).toMatchObject({
      eventId: refused.eventId,
      store: "acme-fr",
    });
  for (const id of [unreadable.id, unreadable.correlationId])
    expect(await json("events", "show", `${id}`)).toMatchObject({ payload: "{", status: "failed" });

  const stderrOf = async (id) => (await run(system, "events", "show", id)).stderr;
  expect(await stderrOf("#1001")).toContain(`Other events match #1001 too: ${other.eventId}.`);
  expect((await run(system, "events", "search", "501")).stdout).toMatch(/hook: delivered\n/);
  await expect
    .poll(() => json("dead-letters", "list", "--rejected"))
    .toMatchObject([{ id: 1 }, {}, { id: 3 }]);
  expect(await stderrOf("1")).toMatch(/^1 is also the number of a request that was rejected/);
  expect(await stderrOf("3")).toMatch(/^3 is a request that was rejected at .* never became an event/);
  expect(await stderrOf("4")).toMatch(/^There is no event 4/);
  expect(await json("dead-letters", "list", "--groups", "--store", "acme-de")).toMatchObject([
    { reason: "unreadable-body" },
  ]);

  expect(await run(system, "events", "show", `${unreadable.id}`, "--payload")).toMatchObject({ stdout: "{" });
  const bytes = Buffer.from('{"id": 503,\r\n "note": "caf\xe9\x7f"}', "latin1");
  await system.send("orders/create", bytes);
  await system.settled();
  const [{ eventId }] = await json("events", "search");
  const { written } = await run(system, "events", "show", eventId, "--payload");
  expect(Buffer.concat(written)).toEqual(bytes);
});

test("`send` is believed by the gateway for every provider, with a sample and with a file", async () => {
  const senders = Object.entries(SENDERS);
  const system = await startWebhookSystem({
    stores: [
      storeConfig("acme-fr"),
      storeConfig("careful", { testOrders: "skip" }),
      ...senders.map(([provider, { row, inbound, secrets = SECRETS }]) => ({
        ...(row && storeConfig(provider)),
        ...{ id: provider, provider, inbound, webhookSecrets: secrets },
      })),
    ],
  });
  // The gateway refuses a signature that is not of its own time.
  system.clock.set(new Date().toISOString());
  const url = `http://127.0.0.1:${system.replica.publicPort}`;
  const send = (store, ...args) => run(system, "send", "--url", url, "--store", store, ...args);
  const file = join(system.folder, "payload.json");
  async function delivered(...args) {
    const before = system.hook.received.length;
    expect(await send(...args), args.join(" ")).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("stored"),
    });
    await expect.poll(() => system.hook.received.length).toBe(before + 1);
    return system.bodies().at(-1);
  }

  for (const [provider, { row, payload, type }] of senders) {
    expect((await delivered(provider)).type, provider).toBe(row ? "order.created" : "cartwire.sample");
    await writeFile(file, JSON.stringify(payload(1)));
    const topic = provider === "zid" ? "order.create" : provider === "hmac" && type;
    expect(await delivered(provider, file, ...(topic ? ["--topic", topic] : [])), provider).toMatchObject(
      row ? { data: { id: "1" } } : { type },
    );
  }
  expect(await delivered("acme-fr")).toMatchObject({ type: "order.created", data: { test: true } });
  expect((await delivered("acme-fr", "--topic", "customers/create")).type).toBe("customer.created");
  expect((await run(system, "audit")).stdout).toContain("posted a webhook with the topic orders/create in");
  const saved = JSON.stringify({ order: sampleOrder(1, { note: "Thé" }) }, null, 2).replace(
    '"id": 1,',
    '"id": 820982911946154508,',
  );
  await writeFile(file, Buffer.from(`\uFEFF${saved.replaceAll("\n", "\r\n")}`, "utf16le"));
  expect((await delivered("acme-fr", file)).data).toMatchObject({ id: "820982911946154508", note: "Thé" });
  // What is left of an apostrophe that was decoded wrongly on its way into the shop.
  await writeFile(file, JSON.stringify(sampleOrder(2, { note: "l\u0092eau" })));
  expect((await delivered("acme-fr", file)).data.note).toBe("l\u0092eau");
  expect((await send("careful")).stdout).toContain("testOrders: skip, so no destination gets it");

  for (const [content, args, cause] of [
    ['{"id": 1,', ["acme-fr"], "would be a dead letter as orders/create"],
    [JSON.stringify({ orders: [sampleOrder(1)] }), ["acme-fr"], "It holds a list"],
    [JSON.stringify(sampleCustomer(1)), ["acme-fr"], "would be a dead letter as orders/create"],
    [JSON.stringify(sampleCustomer(1)), ["acme-fr"], "If it is no new order, give its --topic."],
    ["\n", ["acme-fr"], "payload.json: it is empty"],
    ['{"checkout": {"id": 1, "token": "t"}}', ["acme-fr"], "Send it with --topic checkouts/update"],
    ['{"type": "a"}', ["svix", "--topic", "b"], 'the payload names the topic, and this one is "a"'],
  ]) {
    await writeFile(file, content);
    expect(await send(...args, file)).toMatchObject({ code: 1, stderr: expect.stringContaining(cause) });
  }
  expect(await system.deadLetters()).toEqual([]);
});

test("`up` prints where its console is, and `send` finds its gateway", async () => {
  const { start, cli } = await upOn({ env: { CARTWIRE_ADMIN_TOKEN: ADMIN_TOKEN } });
  const { logged, output } = await start();
  await logged("ready");
  await expect.poll(() => output.stderr).toContain("Console: ");
  const [, address] = /Console: +(\S+)/.exec(output.stderr);
  expect(await (await fetch(address)).text()).toContain("<title>Cartwire");
  expect(output.stderr + output.stdout).not.toContain(ADMIN_TOKEN);
  expect(await cli("send")).toMatchObject({ code: 0, stdout: expect.stringContaining("answered 200") });
});

test("`doctor` checks every type of destination, and fails each whose partner is away", async () => {
  const system = await startSystem();
  const { blocks, cdp, cds, cloud, actito, hook } = await strictPartners({});
  const sftp = await owned(startSftp(join(system.folder, "sftp")));
  const bucket = { bucket: "archive", region: "us-east-1", accessKeyId: "a", secretAccessKey: "b" };
  const s3 = await owned(
    startHttpPartner(() => ({ status: 200, body: "<ListBucketResult></ListBucketResult>" })),
  );
  const destinations = [
    blocks.cdp,
    blocks.cds([{ accountSource: "FRAACMSHOPCUST" }]),
    blocks.cloud,
    blocks.actito,
    blocks.hook,
    { type: "cdp-order-file", pgpPublicKey: pgpKeys.publicKey, sftp: { ...sftp.login, directory: "in" } },
    { type: "s3", ...bucket, endpoint: s3.url },
    { type: "ims", sfmc: "sfmc" },
    { type: "live-feed", origins: ["https://shop.example.com"] },
    { type: "tenant-webhooks" },
  ].map((block) => ({ id: block.type, ...block }));
  const types = DESTINATION_CONTRACTS.map(({ schema }) => schema.shape.type.value);
  await system.configure({ destinations });
  async function doctor(status) {
    const { code, stdout } = await run(system, "doctor", "--json");
    const findings = JSON.parse(stdout).filter((one) => one.status === status);
    return [code, types.filter((type) => findings.some(({ subject }) => subject.startsWith(`${type}: `)))];
  }
  expect(await doctor("ok")).toEqual([0, types]);
  // No service has been started.
  expect(await doctor("warning")).toEqual([0, types]);

  await Promise.all([cdp, cds, cloud, actito, hook, sftp, s3].map((partner) => partner.stop()));
  const withoutPartner = ["ims", "live-feed", "tenant-webhooks"];
  expect(await doctor("failed")).toEqual([1, types.filter((type) => !withoutPartner.includes(type))]);
});
