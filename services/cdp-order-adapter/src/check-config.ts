import { type Config, isRouted, type Problem } from "@cartwire/contracts";
import { type CdpOrderFile, orderFolder } from "@cartwire/contracts/order-file";
import { checkSource } from "@cartwire/mapping";
import { describeError } from "@cartwire/runtime";
import { checkLogin } from "@cartwire/sftp";
import { builtInColumns } from "./csv/columns.ts";
import { tryKey } from "./deliver/encrypt.ts";

export async function checkConfig(config: Config): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const [index, destination] of config.destinations.entries()) {
    if (destination.type !== "cdp-order-file") continue;
    const own = [
      ...(await checkKey(destination)),
      ...(await checkLogin(destination.sftp)),
      ...(await checkColumns(destination)),
      ...repeatedColumns(destination),
    ];
    problems.push(...own.map((problem) => ({ ...problem, path: ["destinations", index, ...problem.path] })));
    problems.push(...checkFileNames(config, destination));
  }
  return problems;
}

async function checkKey(destination: CdpOrderFile): Promise<Problem[]> {
  try {
    await tryKey(destination);
    return [];
  } catch (error) {
    const isLegacy = await tryKey({ ...destination, allowLegacyPgpKey: true }).then(
      () => true,
      () => false,
    );
    const remedy = isLegacy
      ? "Ask the CDP for a current key, or set allowLegacyPgpKey: true."
      : "Ask the CDP for a valid public key that can encrypt, as `gpg --export --armor` writes it.";
    return [{ path: ["pgpPublicKey"], cause: `the PGP key cannot be used: ${describeError(error)}`, remedy }];
  }
}

async function checkColumns({ columns }: CdpOrderFile): Promise<Problem[]> {
  const builtIn = [...builtInColumns().keys()];
  const checks = columns.flatMap((column, index) => {
    const source = typeof column === "string" ? column : column.from;
    return source === undefined || builtIn.includes(source)
      ? []
      : checkSource(["columns", index], source, "order", { isLine: true, columns: builtIn });
  });
  return (await Promise.all(checks)).flat();
}

function* repeatedColumns({ columns }: CdpOrderFile): Generator<Problem> {
  const names = columns.map((column) => (typeof column === "string" ? column : column.name));
  for (const [index, name] of names.entries()) {
    if (names.indexOf(name) === index) continue;
    yield {
      path: ["columns", index],
      cause: `the file has a column "${name}" already, and a reader that goes by name sees only one of them`,
      remedy: "Remove it, or give it its own name with { name, from }.",
      isWarning: true,
    };
  }
}

/** Two stores whose files bear one name in one folder would take each other's file for their own. */
function* checkFileNames(config: Config, destination: CdpOrderFile): Generator<Problem> {
  const owners = new Map<string, string>();
  for (const [index, store] of config.stores.entries()) {
    if (!isRouted(config.routes, store.id, destination.id)) continue;
    const place = `${orderFolder(destination, store)}/${store.orderFilePrefix}`.toLowerCase();
    const owner = owners.get(place);
    owners.set(place, owner ?? store.id);
    if (owner === undefined) continue;
    yield {
      path: ["stores", index, "orderFilePrefix"],
      cause: `the store "${owner}" sends files of the same name to the same folder of ${destination.id}`,
      remedy: "Give each store its own prefix.",
    };
  }
}
