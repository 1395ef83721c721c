import { once } from "node:events";
import { createServer } from "node:http";
import { gate } from "@cartwire/harness/fixtures.ts";
import { Agent, buildConnector } from "undici";
import { expect, onTestFinished, test } from "vitest";
import { DeadlineError, roundTrip } from "../src/partner/round-trip.ts";

async function startPartner(answer, options = {}) {
  const paths = [];
  const server = createServer((request, response) => paths.push(request.url) && answer(response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const agent = new Agent({ connections: 1, ...options });
  onTestFinished(() => agent.destroy().then(() => server.close().closeAllConnections()));
  const origin = `http://127.0.0.1:${server.address().port}`;
  const ask = (bounds, path = "/") =>
    roundTrip(agent, { origin, path, method: "POST", body: "{}" }, { timeoutSeconds: 60, ...bounds });
  return { ask, paths };
}

test("a reply in parts, after early hints, is whole", async () => {
  const { ask } = await startPartner((response) => {
    response.writeEarlyHints({ link: "</a.css>; rel=preload" });
    response.writeHead(201, { "Retry-After": "3" }).write("Thé ", () => response.end("vert"));
  });
  const { status, headers, bytes } = await ask();
  expect([status, headers["retry-after"], headers.link, `${bytes}`]).toEqual([
    201,
    "3",
    undefined,
    "Thé vert",
  ]);
});

test("a reply that is cut off is an error, and one that never ends meets the deadline or the limit", async () => {
  const cut = await startPartner((response) => response.write("{", () => response.destroy()));
  await expect(cut.ask()).rejects.toThrow("other side closed");
  const endless = await startPartner((response) => response.write("0123456789"));
  await expect(endless.ask({ timeoutSeconds: 0.05 })).rejects.toThrow(DeadlineError);
  expect(`${(await endless.ask({ keepBytes: 4 })).bytes}`).toBe("0123");
});

test("a call that is given up before it has connected is never sent", async () => {
  const [network, direct] = [gate(), buildConnector({})];
  const connect = (...given) => network.opened.then(() => direct(...given));
  const { ask, paths } = await startPartner((response) => response.end(), { connect });
  const erased = new AbortController();
  await expect(ask({ timeoutSeconds: 0.01 }, "/late")).rejects.toThrow("no answer within 0.01 s");
  const waiting = ask({ signal: erased.signal }, "/waiting");
  erased.abort(new Error("erased"));
  await expect(waiting).rejects.toThrow("erased");
  await expect(ask({ signal: erased.signal }, "/after")).rejects.toThrow("erased");
  network.open();
  await ask({}, "/wanted");
  expect(paths).toEqual(["/wanted"]);
});
