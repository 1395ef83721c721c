import { sinceExpiry } from "../model/profile.ts";
import { lettersOf, mentions, reporter } from "./evidence.ts";

/** Run at the receipt, and again when the crowd's day is over. */
export async function checkErasure(world, shopper) {
  const report = reporter(world, shopper);
  const { mark, receipt, asked, moment } = shopper.erased;
  // Somebody who comes back brings their address with them.
  const traces = shopper.returned ? [mark] : [mark, mark.toLowerCase(), shopper.firstAddress];
  const hasTrace = (value) => traces.some((trace) => mentions(value, trace));

  for (const { name, text } of await world.storage.contents())
    if (hasTrace(text)) report("erasure: nothing of theirs is stored", `${name} has it`);
  if (!shopper.returned && (await lettersOf(world, shopper)).length > 0)
    report("erasure: no dead letter of theirs remains", "there is one");

  const expiredAt = world.diary.entries.indexOf(sinceExpiry(asked.view)[0]);
  for (const call of world.calls.filter(({ body, query }) => hasTrace([body, query]))) {
    const { partner, method } = call;
    // An update sends these two their own record back.
    const isEcho = shopper.returned && ["cdp", "cds"].includes(partner);
    if (call.moment >= moment && !isEcho)
      report(`erasure: nothing reaches ${partner} afterwards`, "it got a call");
    const hadIt =
      method === "POST" && expiredAt >= 0 && call.moment > expiredAt && call.moment <= asked.moment;
    if (hadIt && !receipt.destinations.includes(partner))
      report(
        "erasure: the receipt names who had the data",
        `${partner} is missing from [${receipt.destinations}]`,
      );
  }
}
