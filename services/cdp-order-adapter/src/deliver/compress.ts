import { pipeline, Readable } from "node:stream";
import { ReadableStream } from "node:stream/web";
import { createDeflate } from "node:zlib";
import type { Config, Key, Message, PartialConfig, SignaturePacket } from "openpgp";

/** openpgp's types leave out the method by which it reads a key's preferences itself. */
type WithPreferences = Key & {
  getPrimarySelfSignature(date: undefined, user: undefined, config: Config): Promise<SignaturePacket>;
};
type Streamed = Message<ReadableStream<Uint8Array>>;

/**
 * The message under zlib, if every recipient's key allows that. openpgp would compress through Node's CompressionStream,
 * which takes in 16,384 chunks before it pushes back, so that most of a large file would wait in memory.
 */
export async function compressedFor(
  keys: Key[],
  message: Streamed,
  partial: PartialConfig,
): Promise<Streamed> {
  const openpgp = await import("openpgp");
  const algorithm = openpgp.enums.compression.zlib;
  for (const key of keys as WithPreferences[]) {
    const signature = await key.getPrimarySelfSignature(undefined, undefined, {
      ...openpgp.config,
      ...partial,
    });
    if (!signature.preferredCompressionAlgorithms?.includes(algorithm)) return message;
  }

  const plain = message.packets.write() as unknown as ReadableStream<Uint8Array>;
  // An error on either side ends the deflated stream with that error.
  const deflated = pipeline(Readable.from(plain, { objectMode: false }), createDeflate(), () => {});
  const packet = new openpgp.CompressedDataPacket();
  const packets = new openpgp.PacketList();
  packets.push(Object.assign(packet, { algorithm, compressed: ReadableStream.from(deflated) }));
  return new openpgp.Message(packets);
}
