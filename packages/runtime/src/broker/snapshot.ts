import { once } from "node:events";
import { createReadStream, createWriteStream } from "node:fs";
import { finished } from "node:stream/promises";
import { MINUTE, replyPrefix } from "@cartwire/contracts";
import { createInbox, type Msg } from "@nats-io/transport-node";
import type { Broker } from "./broker.ts";

// JetStream's own snapshots, which the client library does not wrap. They keep sequences, times and consumers.

const CHUNK_BYTES = 128 * 1024;

export interface Snapshot {
  config: { name: string };
  state: object;
}

function answerOf<T>(reply: Msg): T {
  const answer = reply.data.length > 0 ? reply.json<T & { error?: { description: string } }>() : undefined;
  if (answer?.error) throw new Error(answer.error.description);
  return answer as T;
}

export async function saveStream({ connection }: Broker, name: string, file: string): Promise<Snapshot> {
  const deliver_subject = createInbox(replyPrefix("operator"));
  const chunks = connection.subscribe(deliver_subject);
  const silence = setTimeout(() => chunks.unsubscribe(), MINUTE);
  const out = createWriteStream(file, { mode: 0o600, flush: true });
  try {
    await once(out, "open");
    const request = JSON.stringify({ deliver_subject, chunk_size: CHUNK_BYTES });
    const { config, state } = answerOf<Snapshot>(
      await connection.request(`$JS.API.STREAM.SNAPSHOT.${name}`, request, { timeout: MINUTE }),
    );
    for await (const chunk of chunks) {
      if (chunk.data.length === 0) {
        if ((chunk.headers?.code ?? 204) !== 204) break;
        await finished(out.end());
        return { config, state };
      }
      if (!out.write(chunk.data)) await once(out, "drain");
      chunk.respond();
      silence.refresh();
    }
    throw new Error(`the snapshot of ${name} broke off`);
  } finally {
    clearTimeout(silence);
    chunks.unsubscribe();
    out.destroy();
  }
}

export async function restoreStream({ connection }: Broker, snapshot: Snapshot, file: string): Promise<void> {
  const ask = async <T>(subject: string, data: string | Uint8Array): Promise<T> =>
    answerOf<T>(await connection.request(subject, data, { timeout: 10 * MINUTE }));
  const { deliver_subject } = await ask<{ deliver_subject: string }>(
    `$JS.API.STREAM.RESTORE.${snapshot.config.name}`,
    JSON.stringify(snapshot),
  );
  for await (const chunk of createReadStream(file, { highWaterMark: CHUNK_BYTES }))
    await ask(deliver_subject, chunk);
  await ask(deliver_subject, "");
}
