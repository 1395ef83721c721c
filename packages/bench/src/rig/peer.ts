import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { quietPort } from "@cartwire/embedded-nats";
import { installPeer } from "../measure.ts";
import { answers, until } from "./process.ts";
import { type Rig, SECRET } from "./rig.ts";

const PACKAGES = ["@shopify/shopify-api@12.3.0", "express@5.1.0", "bullmq@5.66.0", "undici@7.16.0"];

/** What a team would write instead. The worker has Cartwire's concurrency and HTTP client, and signs nothing. */
const SERVER = `
require("@shopify/shopify-api/adapters/node");
const { shopifyApi, ApiVersion } = require("@shopify/shopify-api");
const [express, { Queue, Worker }, { request }] = ["express", "bullmq", "undici"].map(require);
const { PORT, REDIS_PORT, SECRET, DESTINATION } = process.env;
const shopify = shopifyApi({ apiKey: "key", apiSecretKey: SECRET, hostName: "localhost", isEmbeddedApp: false, apiVersion: ApiVersion.October25 });
const connection = { host: "127.0.0.1", port: Number(REDIS_PORT) };
const queue = new Queue("orders", { connection });
express()
  .get("/count", async (req, res) => res.json(await queue.getWaitingCount()))
  .post("/webhooks/shopify", express.text({ type: "*/*", limit: "5mb" }), async (req, res) => {
    const checked = await shopify.webhooks.validate({ rawBody: req.body, rawRequest: req, rawResponse: res });
    if (!checked.valid) return res.sendStatus(401);
    await queue.add(checked.topic, { body: req.body }, { jobId: checked.webhookId, attempts: 12, removeOnComplete: { age: 86400 } });
    res.sendStatus(200);
  })
  .listen(PORT, "127.0.0.1");
if (DESTINATION) new Worker("orders", async ({ data }) => {
  const { statusCode, body } = await request(DESTINATION, { method: "POST", body: data.body });
  await body.dump();
  if (statusCode !== 200) throw new Error("refused");
}, { connection, concurrency: 16 });
`;

/** On a Redis that syncs every write. Gives its port. */
export async function startPeer(rig: Rig, destination = ""): Promise<number> {
  const script = join(installPeer(...PACKAGES), "server.cjs");
  writeFileSync(script, SERVER);
  const [port, redisPort] = [await quietPort(), await quietPort()];
  rig.spawn("redis-server", [
    "--bind",
    "127.0.0.1",
    "--port",
    `${redisPort}`,
    "--dir",
    rig.folder,
    "--save",
    "",
    "--appendonly",
    "yes",
    "--appendfsync",
    "always",
  ]);
  rig.spawn(process.execPath, [script], {
    PORT: `${port}`,
    REDIS_PORT: `${redisPort}`,
    SECRET,
    DESTINATION: destination,
  });
  await until("the peer stack", () => answers(`http://127.0.0.1:${port}/count`));
  return port;
}
