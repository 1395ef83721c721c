import { once } from "node:events";
import type { AddressInfo, Server, Socket } from "node:net";

/** Another name is for a container, whose neighbours cannot reach its loopback. */
export const HOST = process.env.CARTWIRE_SANDBOX_HOST || "127.0.0.1";

export interface Loopback {
  port: number;
  /** Drops every connection too. */
  stop(): Promise<void>;
}

/** Port 0 picks a free one; the port of a stopped server brings it back. */
export async function serveOnLoopback(server: Server, port = 0): Promise<Loopback> {
  const sockets = new Set<Socket>();
  server.on("connection", (socket) => {
    sockets.add(socket);
    socket.on("error", () => {}).on("close", () => sockets.delete(socket));
  });
  await once(server.listen(port, HOST), "listening");
  return {
    port: (server.address() as AddressInfo).port,
    async stop(): Promise<void> {
      const closed = new Promise((resolve) => server.close(resolve));
      for (const socket of sockets) socket.destroy();
      await closed;
    },
  };
}
