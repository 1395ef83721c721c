import type { JetStreamClient, JetStreamManager } from "@nats-io/jetstream";

/** The part of a broker that its own parts work with. */
export interface JetStream {
  client: JetStreamClient;
  manager: JetStreamManager;
}

/** Deletes a message and overwrites its bytes on disk. False if it has gone already. */
export async function eraseMessage({ manager }: JetStream, stream: string, seq: number): Promise<boolean> {
  try {
    return await manager.streams.deleteMessage(stream, seq, true);
  } catch (error) {
    if (await manager.streams.getMessage(stream, { seq })) throw error;
    return false;
  }
}
