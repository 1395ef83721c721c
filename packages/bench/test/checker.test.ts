import { expect, test } from "vitest";
import { Alerts, OPERATOR } from "../src/chaos/alerts.ts";
import { judgeDeltas } from "../src/chaos/deltas/judge-deltas.ts";
import { judgeInbox } from "../src/chaos/inbox.ts";
import { Outlet } from "../src/chaos/outlet.ts";
import { judgeFiles } from "../src/chaos/windows.ts";

const owed = (version, at = 0) => ({
  entity: "fr-order-1",
  version,
  at,
  store: "fr",
  kind: "order",
  deliveryId: `v${version}`,
});

test.each([
  ["newest", [2, 2], []],
  ["newest", [1], ["lost version 2 of fr-order-1"]],
  ["newest", [2, 1], ["fr-order-1 went back from version 2 to 1"]],
  ["newest", [3], ["got version 3 of fr-order-1, which was not sent to it"]],
  ["newest-once", [1, 2], []],
  ["newest-once", [2, 2], ["fr-order-1 came twice"]],
  ["entity-once", [1], []],
  ["entity-once", [1, 2], ["fr-order-1 came twice"]],
  ["every", [2, 1], []],
  ["every", [2], ["lost version 1 of fr-order-1"]],
])("a partner that is promised %s and sees %j has the findings %j", (promise, seen, findings) => {
  const outlet = new Outlet({ name: "CDP", takes: () => true, promise });
  for (const version of seen) outlet.see({ entity: "fr-order-1", version });
  expect(outlet.findings([owed(1), owed(2)])).toEqual(findings.map((finding) => `CDP: ${finding}`));
});

test.each([
  [
    "nothing in good files",
    [
      [1, 1],
      [2, 2],
    ],
    [],
  ],
  ["a missing file", [[2, 2]], ["fr has 1 files for 2 windows"]],
  ["an order without all its lines", [[1, 1], [2]], ["fr's files: fr-order-1 has 1 rows in 1.csv"]],
  ["an order that came a window late", [[], [2, 2]], ["0.csv lacks 1 of its orders, such as v1"]],
  [
    "an order in two files",
    [
      [2, 2],
      [2, 2],
    ],
    ["fr's files: fr-order-1 came twice"],
  ],
])("the checker finds %s", (_, versions, findings) => {
  const files = versions.map((rows, index) => ({
    name: `${index}.csv`,
    rows: rows.map((version) => ({ email: "fr-order-1@example.com", total_price: `${version}.00` })),
  }));
  expect(judgeFiles("fr", files, [10, 20], [owed(1, 5), owed(2, 15)])).toEqual(findings);
});

test.each([
  ["all is there", [1, 2, 3], 0, 0, []],
  ["the oldest gave way when it was full", [3], 2, 2, []],
  ["it dropped one and was never full", [2, 3], 1, 0, [1]],
  ["more are gone than it dropped", [3], 1, 2, [1, 2]],
  ["one is gone that came after it was full", [2], 2, 1, [3]],
])("the inbox is judged rightly when %s", (_, held, dropped, mayDrop, lost) => {
  const inbox = { held: held.map((version) => owed(version)), dropped };
  expect(judgeInbox(inbox, [owed(1), owed(2), owed(3)], mayDrop)).toEqual(
    lost.map((version) => `inbox: lost version ${version} of fr-order-1`),
  );
});

const ROWS = '"ID"\n"1"\n"2"\n';
const sent = ["1", "2"].map((deltaDate) => ({
  region: "amer",
  deltaDate,
  parts: { [`${deltaDate}.dat`]: ROWS },
}));
const part = (text = ROWS, writtenAt = 0) => ({ text, writtenAt });
const announced = (deltaDate, parts = { [`${deltaDate}.dat`]: part() }) => ({
  region: "amer",
  deltaDate,
  parts,
});
const [first, second] = [announced("1"), announced("2")];
const secondWith = (parts) => [first, announced("2", parts)];

test.each([
  ["nothing in good deltas", [first, second], []],
  ["a lost delta", [first], ["lost amer 2"]],
  ["a delta that came twice", [first, first, second], ["amer 1 was announced twice"]],
  ["deltas out of order", [second, first], ["amer 1 was announced after 2"]],
  ["a delta from nowhere", [first, second, announced("3")], ["amer 3 was never submitted"]],
  ["a part that is left out", secondWith({}), ["amer 2 was announced without 2.dat"]],
  ["a part that is not there", secondWith({ "2.dat": undefined }), ["2.dat is missing"]],
  [
    "a part cut short",
    secondWith({ "2.dat": part(ROWS.slice(0, -4)) }),
    ["2.dat does not hold exactly its rows"],
  ],
  ["a doubled row", secondWith({ "2.dat": part(`${ROWS}"2"\n`) }), ["2.dat does not hold exactly its rows"]],
  [
    "a part too many",
    secondWith({ "2.dat": part(), x: part() }),
    ["amer 2 was announced with x, which has no rows"],
  ],
])("the checker finds %s, at once or only at the end", (_, reading, findings) => {
  const expected = findings.map((finding) => `deltas: ${finding}`);
  expect(judgeDeltas(sent, reading, [first, second])).toEqual(expected);
  expect(judgeDeltas(sent, [first, second], reading)).toEqual(expected);
});

test("the checker finds a file that was split again after it had been announced", () => {
  expect(judgeDeltas(sent, [first, second], secondWith({ "2.dat": part(ROWS, 1) }))).toEqual([
    "deltas: 2.dat was written again after it had been announced",
  ]);
});

const mail = { to: [OPERATOR], subject: "New dead letter", text: "cds fr 12: refused" };

test.each([
  ["counts when it has come", [mail], 0, true],
  ["is missed when no mail has come", [], 0, false],
  ["is missed under another title", [{ ...mail, subject: "File Processor Success" }], 0, false],
  ["is missed when the mail is about another", [{ ...mail, text: "cds fr 123: refused" }], 0, false],
  ["is missed when somebody else got it", [{ ...mail, to: ["sales@example.com"] }], 0, false],
  ["is missed when the mail is older than its cause", [mail], 1, false],
])("an alert %s", (_, mails, since, hasCome) => {
  const alerts = new Alerts(mails);
  expect(alerts.expect("New dead letter", "fr 12:", since)()).toBe(hasCome);
  expect(alerts.findings()).toEqual(hasCome ? [] : ['alerts: no mail "New dead letter" that says "fr 12:"']);
});
