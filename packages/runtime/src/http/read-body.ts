import type { IncomingMessage } from "node:http";

export interface Body {
  /** At most `limit` bytes. */
  bytes: Buffer;
  /** What the sender declared or sent, as far as it is known. */
  size: number;
  end: "complete" | "too-large" | "cut-off";
}

/** The raw body. Past the limit the rest is read and dropped, so that the sender still gets its answer. */
export function readBody(request: IncomingMessage, limit: number): Promise<Body> {
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    const declared = Number(request.headers["content-length"] ?? 0);
    let received = 0;

    function collect(chunk: Buffer): void {
      chunks.push(chunk);
      received += chunk.length;
      if (received > limit) finish("too-large");
    }

    function finish(end: Body["end"]): void {
      request.off("data", collect).resume();
      const bytes =
        chunks.length === 1 && received <= limit
          ? (chunks.pop() as Buffer)
          : Buffer.concat(chunks.splice(0), Math.min(received, limit));
      resolve({ bytes, size: Math.max(declared, received), end });
      received = 0;
    }

    const cutOff = (): void => finish(declared > limit ? "too-large" : "cut-off");
    request
      .on("data", collect)
      .once("end", () => finish("complete"))
      .once("error", cutOff);
  });
}
