import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { cartwire, launch } from "@cartwire/harness/command.ts";
import { QUICK, scratchFolder, shopOf, storeConfig } from "@cartwire/harness/fixtures.ts";
import { sampleOrder, sendWebhook } from "@cartwire/sandbox";
import { stringify } from "yaml";

/** Ways to run `cartwire up` on one data folder, with one store configured. */
export async function upOn({ data, env = {}, config = {} } = {}) {
  const folder = await scratchFolder();
  data ??= join(folder, "data");
  await writeFile(join(folder, "c.yaml"), stringify({ stores: [storeConfig()], ...config }));
  const args = ["up", "--config", "c.yaml", "--data", data];
  return {
    data,
    args,
    folder,
    refused: (more) => cartwire(args, { ...QUICK, ...env, ...more }, folder),
    cli: (...words) => cartwire([...words, "--data", data], {}, folder),
    async start(more) {
      const up = launch(args, { ...QUICK, ...env, ...more }, folder);
      return { ...up, ...portsOf(await up.logged("listening")) };
    },
  };
}

export function portsOf({ publicPort, adminPort }) {
  return {
    problems: async () =>
      (await (await fetch(`http://127.0.0.1:${adminPort}/readyz`)).json()).problems.join(),
    post: async (id) =>
      (await sendWebhook(shopOf("acme-fr", publicPort), { topic: "orders/create", body: sampleOrder(id) }))
        .status,
  };
}
