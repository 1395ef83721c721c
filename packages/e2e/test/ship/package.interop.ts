import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launchFile } from "@cartwire/harness/command.ts";
import { QUICK, scratchFolder } from "@cartwire/harness/fixtures.ts";
import { expect, test } from "vitest";
import { ROOT, run } from "./tools.ts";

const SOURCES = {
  async tarball() {
    const clone = await scratchFolder();
    await run("git", ["clone", "--quiet", ROOT, clone]);
    const { stdout } = await run("npm", ["pack", "--loglevel=error"], { cwd: clone });
    return join(clone, stdout.trim().split("\n").at(-1));
  },
  "git URL": () => `git+${pathToFileURL(ROOT)}`,
};

test.each(Object.keys(SOURCES))(
  "the last commit, installed from a %s, passes the demo and serves the console",
  async (source) => {
    const project = await scratchFolder();
    await writeFile(join(project, "package.json"), "{}");
    await run("npm", ["install", "--no-audit", "--no-fund", await SOURCES[source]()], { cwd: project });
    const command = join(project, "node_modules/.bin/cartwire");

    const demo = await launchFile(command, ["demo", "--once"], QUICK, project).ended;
    expect(demo).toMatchObject({ code: 0, stdout: expect.stringContaining("Everything arrived") });

    const { adminPort } = await launchFile(command, ["up"], QUICK, project).logged("ready");
    const page = await (await fetch(`http://127.0.0.1:${adminPort}/`)).text();
    const script = await fetch(new URL(/src="(.+?)"/.exec(page)[1], `http://127.0.0.1:${adminPort}/`));
    expect(await script.text()).toContain("Dead letters");
  },
  400_000,
);
