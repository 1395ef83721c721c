import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";

const CARTWIRE = fileURLToPath(new URL("../../cli/dist/cartwire.js", import.meta.url));

/** The built command as a process of its own. It inherits no setting of Cartwire's. */
export function launch(args, env = {}, cwd = undefined) {
  return launchFile(CARTWIRE, args, env, cwd);
}

export function launchFile(file, args, env, cwd) {
  const { PATH, HOME, XDG_CACHE_HOME, TMPDIR } = process.env;
  const child = spawn(process.execPath, [file, ...args], {
    cwd,
    env: { PATH, HOME, XDG_CACHE_HOME, TMPDIR, ...env },
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  const ended = once(child, "close").then(([code]) => ({ code, ...output }));
  const kill = (signal = "SIGTERM") => {
    child.kill(signal);
    return ended;
  };
  onTestFinished(() => kill());

  /** Waits for a log line, and gives it. */
  async function logged(message) {
    const find = () => output.stdout.split("\n").find((line) => line.endsWith(`"msg":"${message}"}`));
    await expect.poll(() => find() ?? child.exitCode).not.toBeNull();
    expect(find(), output.stderr).toBeDefined();
    return JSON.parse(find());
  }
  return { child, output, ended, kill, logged };
}

export function cartwire(args, env = {}, cwd = undefined) {
  return launch(args, env, cwd).ended;
}
