import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { afterRetry, isRefusedAlone } from "../src/consume/retry-state.ts";
import { call } from "../src/partner/call.ts";

const SETTINGS = { CARTWIRE_RETRY_MS: 1000 };
const FRESH = { tries: 0, attempts: 0, failedAt: 0, dueAt: 0 };

async function startCaller() {
  const server = createServer(({ url }, response) => response.writeHead(Number(url.slice(1))).end());
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}`;
  return (status, route) => call({ method: "POST", url: `${url}/${status}`, route, timeoutSeconds: 5 });
}

test("a status that can be about the credential or the route waits, and one about the content fails", async () => {
  const post = await startCaller();
  const kinds = (...statuses) =>
    Promise.all(statuses.map(async (status) => (await post(status)).refusal().kind)).then(
      (all) => new Set(all),
    );
  expect(await kinds(301, 308, 401, 403, 404, 405, 410)).toEqual(new Set(["retry"]));
  expect(await kinds(307, 400, 409, 413, 422)).toEqual(new Set(["fail"]));
});

test("only what passes by the same route makes a refusal the message's own", async () => {
  const post = await startCaller();
  const witness = { open: false, lastSuccessAt: Date.now() };
  const refused = { ...FRESH, refusedSince: witness.lastSuccessAt - 1000, failedAt: 1 };
  async function twiceMore() {
    const outcome = (await post(404, "orders")).refusal();
    const next = afterRetry(refused, outcome, witness, SETTINGS);
    return [isRefusedAlone(refused, outcome, witness), isRefusedAlone(next, outcome, witness), next.attempts];
  }
  await post(200, "customers");
  expect(await twiceMore()).toEqual([false, false, 0]);
  await post(200, "orders");
  // The first of the two may have been under way while the partner was mended.
  expect(await twiceMore()).toEqual([false, true, 0]);
});
