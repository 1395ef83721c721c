import { startEmbeddedNats } from "@cartwire/embedded-nats";
import { scratchFolder } from "@cartwire/harness/fixtures.ts";
import { connectToNats } from "@cartwire/runtime";
import { expect, onTestFinished, test } from "vitest";

test("a silent connection is given up although its socket is full", async () => {
  const nats = await startEmbeddedNats({ folder: await scratchFolder() });
  const connection = await connectToNats(nats.url, "test");
  onTestFinished(async () => {
    process.kill(nats.pid, "SIGCONT");
    await connection.close();
    await nats.stop();
  });
  const seen = [];
  void (async () => {
    for await (const { type } of connection.status()) seen.push(type);
  })();

  process.kill(nats.pid, "SIGSTOP");
  for (let count = 0; count < 8; count++) connection.publish("filler", Buffer.alloc(4_000_000));
  await expect.poll(() => seen).toContain("disconnect");
});
