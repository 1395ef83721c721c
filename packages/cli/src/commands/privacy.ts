import { ask } from "@cartwire/commands/ask";
import { count, printable, report, table } from "@cartwire/commands/output";
import { type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import type { InputOf } from "@cartwire/operations";
import { carryOutErasures } from "@cartwire/runtime";
import { loadServices } from "../services.ts";

interface Options extends RemoteOptions {
  email?: string;
  customer?: string;
  store?: string;
  yes?: boolean;
}

function who({ email, customer, store }: Options): InputOf<"privacy/erase"> {
  return { email, customerId: customer, store };
}

export function print(options: Options): Promise<void> {
  return withRemote(options, async (remote) =>
    report({ json: true }, await ask(remote, "privacy/export", who(options)), String),
  );
}

export function erase(options: Options): Promise<void> {
  return withRemote(options, async (remote) => {
    if (!options.yes) {
      const {
        events: { length },
        customers,
      } = await ask(remote, "privacy/export", who(options));
      const whose = customers.map(({ store, id }) => `customer ${id} of ${store}`).join(", ");
      return report(
        options,
        { events: length, erased: false },
        () =>
          `${count(length, "event")} would be erased, for good${whose && `, with ${printable(whose)}`}. Add --yes to go ahead.`,
      );
    }
    const actAsOwners = async (): Promise<void> => {
      for (const service of await loadServices()) await carryOutErasures(remote.broker, service);
    };
    const receipt = await ask({ ...remote, actAsOwners }, "privacy/erase", who(options));
    report(options, receipt, () =>
      [
        table(
          ["ERASED", "FROM"],
          Object.entries(receipt.removed).map(([stream, number]) => [number, stream]),
          "Nothing was stored.",
        ),
        `Destinations that have the data already: ${receipt.destinations.join(", ") || "none"}`,
        `Archived files that hold it: ${receipt.files.join(", ") || "none"}`,
        "`cartwire audit --json` keeps this receipt.",
      ].join("\n"),
    );
  });
}
