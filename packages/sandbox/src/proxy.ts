import { connect, createServer, type Socket } from "node:net";
import { type Loopback, serveOnLoopback } from "./loopback.ts";

export interface FaultyProxy extends Loopback {
  /** Connections stay open and swallow everything, as behind a firewall that has lost its state. */
  silence(): void;
  /** New connections work again. The silenced ones stay dead. */
  restore(): void;
}

/** A TCP proxy in front of another loopback port. */
export async function startProxy(targetPort: number): Promise<FaultyProxy> {
  let silent = false;
  const cuts = new Set<() => void>();

  function relay(near: Socket): void {
    const far = connect(targetPort, "127.0.0.1").on("error", () => {});
    const hangUp = (): void => void near.destroy();
    const cut = (): void => {
      near.unpipe(far).resume();
      far.off("close", hangUp).unpipe(near).destroy();
    };
    cuts.add(cut);
    near.on("close", () => {
      cuts.delete(cut);
      far.destroy();
    });
    near.pipe(far.on("close", hangUp)).pipe(near);
  }

  return {
    ...(await serveOnLoopback(createServer((socket) => (silent ? socket.resume() : relay(socket))))),
    silence(): void {
      silent = true;
      for (const cut of cuts) cut();
    },
    restore(): void {
      silent = false;
    },
  };
}
