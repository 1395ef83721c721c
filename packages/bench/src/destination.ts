import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { Rig } from "./rig/rig.ts";

export interface Destination {
  url: string;
  /** By order id. */
  arrivedAt: Map<number, number>;
  /** How long it takes to answer. */
  latencyMs: number;
}

/** A webhook's receiver that does as little as it can. */
export async function startDestination(rig: Rig): Promise<Destination> {
  const destination: Destination = { url: "", arrivedAt: new Map(), latencyMs: 0 };
  const server = createServer((request, response) => {
    request.once("data", (start) =>
      destination.arrivedAt.set(
        Number(/"id":"?(\d+)/.exec(start.toString("latin1", 0, 200))?.[1]),
        performance.now(),
      ),
    );
    request.once("end", () =>
      destination.latencyMs > 0 ? setTimeout(() => response.end(), destination.latencyMs) : response.end(),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  await rig.own({ stop: () => server.close().closeAllConnections() });
  return Object.assign(destination, { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/` });
}
