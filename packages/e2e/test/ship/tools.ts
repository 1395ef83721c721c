import { execFile, execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { parseAllDocuments } from "yaml";

export const ROOT = fileURLToPath(new URL("../../../..", import.meta.url));
export const run = promisify(execFile);
export const read = (path) => readFileSync(join(ROOT, path), "utf8");

export function render(path) {
  const yaml = execFileSync("kubectl", ["kustomize", join(ROOT, "deploy", path)], { encoding: "utf8" });
  return parseAllDocuments(yaml).map((document) => document.toJS());
}

/** The deployments, without the one for commands. */
export function servicesIn(resources) {
  return resources.filter(
    ({ kind, metadata }) => kind === "Deployment" && metadata.labels["cartwire/layer"] === "services",
  );
}

/** Runs the Dockerfile's own build command, and gives the file that its ENTRYPOINT starts. */
export async function buildImage(service, folder) {
  const [, script] = /^RUN node (\S+) "\$SERVICE" image$/m.exec(read("deploy/Dockerfile"));
  const [, main] = /^ENTRYPOINT \["node", "\/app\/(.+)"\]$/m.exec(read("deploy/Dockerfile"));
  await run(process.execPath, [script, service, folder], { cwd: ROOT });
  return join(folder, main);
}

/** A container's environment, as the kubelet would work it out. `maps` are the ConfigMaps and Secrets by name. */
export function environmentOf({ metadata, spec }, maps) {
  const [{ envFrom, env }] = spec.containers;
  const result = Object.assign(
    {},
    ...envFrom.map((from) => maps[(from.configMapRef ?? from.secretRef).name]),
  );
  for (const { name, value, valueFrom: { secretKeyRef: secret, fieldRef: field } = {} } of env) {
    if (secret) result[name] = maps[secret.name][secret.key];
    else if (field) result[name] = metadata.labels[/'(.+)'/.exec(field.fieldPath)[1]];
    else result[name] = value.replace(/\$\((\w+)\)/g, (_, earlier) => result[earlier]);
  }
  return result;
}
