import { join } from "node:path";
import { ERASED, replyPrefix } from "@cartwire/contracts";
import { planCluster } from "@cartwire/embedded-nats";
import { owned, scratchFolder } from "@cartwire/harness/fixtures.ts";
import { connect } from "@nats-io/transport-node";
import { expect, onTestFinished, test } from "vitest";
import { natsAuthorization, passwordVariable } from "../src/index.ts";
import { services } from "./services.ts";

const isBucket = (spec) => "value" in spec;
const buckets = services.flatMap(({ name: owner, access }) =>
  (access?.owns ?? []).filter(isBucket).map(({ name }) => ({ name, owner })),
);

async function startServer() {
  const users = [...services.map(({ name }) => name), "operator"];
  const cluster = await owned(
    planCluster({
      folder: join(await scratchFolder(), "nats"),
      env: () => Object.fromEntries(users.map((user) => [passwordVariable(user), `of-${user}`])),
      configure: ({ ports }) =>
        `listen: "127.0.0.1:${ports.client}"\nhttp: "127.0.0.1:${ports.monitor}"\njetstream { store_dir: "." }\n${natsAuthorization(services)}`,
    }),
  );
  await cluster.start();
  return async (user) => {
    const servers = `127.0.0.1:${cluster.nodes[0].ports.client}`;
    const connection = await connect({ servers, user, pass: `of-${user}`, inboxPrefix: replyPrefix(user) });
    onTestFinished(() => connection.close());
    return connection;
  };
}

/** Whether the server lets the request through to JetStream, whatever JetStream then makes of it. */
function isLetThrough(connection, subject) {
  return connection.request(subject, "{}", { timeout: 30_000 }).then(
    () => true,
    (error) => (error.message.includes("Permissions Violation") ? false : Promise.reject(error)),
  );
}

test("on a real server, only its owner changes a bucket, and only those who declare it can read it", async () => {
  const logIn = await startServer();
  const operator = await logIn("operator");
  for (const { name } of buckets) {
    const stream = JSON.stringify({ name: `KV_${name}`, subjects: [`$KV.${name}.>`], storage: "memory" });
    expect((await operator.request(`$JS.API.STREAM.CREATE.KV_${name}`, stream)).json().error).toBeUndefined();
  }
  expect(buckets.length).toBeGreaterThan(20);

  for (const { name: user, access } of services) {
    const connection = await logIn(user);
    for (const { name, owner } of buckets) {
      const may = (subject) => isLetThrough(connection, subject);
      const isOwner = owner === user;
      // The consume loop itself looks for erasures.
      const views = [...(access?.reads ?? []), ...(access?.isExposed ? [] : [ERASED])];
      const reads = isOwner || views.some((view) => view.name === name);
      expect(
        {
          write: await may(`$KV.${name}.key`),
          erase: await may(`$JS.API.STREAM.MSG.DELETE.KV_${name}`),
          purge: await may(`$JS.API.STREAM.PURGE.KV_${name}`),
          drop: !isOwner && (await may(`$JS.API.STREAM.DELETE.KV_${name}`)),
          get: await may(`$JS.API.STREAM.MSG.GET.KV_${name}`),
          follow: !reads && (await may(`$JS.API.CONSUMER.CREATE.KV_${name}.ready.all`)),
        },
        `${user} at ${name}`,
      ).toEqual({ write: isOwner, erase: isOwner, purge: isOwner, drop: false, get: reads, follow: false });
    }
  }
});
