import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { onTestFinished } from "vitest";
import { startCluster } from "./nats-cluster.ts";
import { environmentOf, ROOT } from "./tools.ts";

const LOOPBACK = { CARTWIRE_HOST: "127.0.0.1", CARTWIRE_PORT: "0", CARTWIRE_ADMIN_PORT: "0" };
const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;
export const nameOf = (pod) => pod.metadata.labels["app.kubernetes.io/name"];

/** The two commands that need a container. Every other goes to the real kubectl. */
const SHELL = `
docker() {
  case $1 in
    build) [[ $5 = SERVICE=cli || -d services/\${5#SERVICE=} ]] && echo "$7" >>"$NODE/built" ;;
    push) grep -Fx "$2" "$NODE/built" >>"$NODE/pushed" ;;
  esac
}
kubectl() {
  if [ "\${3-}" != exec ]; then command kubectl "$@"; return; fi
  local namespace=$2 input=/dev/null
  if [ "$4" = -i ]; then input=/dev/stdin; shift; fi
  local target=$4
  shift 5
  sh "$NODE/$namespace/$target/exec" "\${@/#\\/app\\/dist\\/main.js/$MAIN}" <$input
}`;

/**
 * A stand-in for the nodes. A pod becomes ready if its image was pushed and all that it names exists. The NATS pods
 * become real servers, and commands run on this machine with the environment of their pod.
 */
export function startKubelet({ api }, folder) {
  const clusters = {};
  const list = async (namespace, kind) => (await api(`/api/v1/namespaces/${namespace}/${kind}`)).items;

  async function mapsOf(namespace) {
    const maps = {};
    for (const { metadata, data } of await list(namespace, "configmaps")) maps[metadata.name] = data;
    for (const { metadata, data } of await list(namespace, "secrets"))
      maps[metadata.name] = Object.fromEntries(Object.entries(data).map(([key, text]) => [key, atob(text)]));
    return maps;
  }

  /** Writes the certificate's files as they are now, and gives their folder. */
  async function mountCertificate(namespace) {
    const tls = join(folder, namespace, "tls");
    mkdirSync(tls, { recursive: true });
    for (const [name, text] of Object.entries((await mapsOf(namespace))["nats-tls"]))
      writeFileSync(join(tls, name), text);
    return tls;
  }

  async function natsOf({ metadata: { namespace }, spec }, maps) {
    await mountCertificate(namespace);
    return startCluster({
      folder: join(folder, namespace),
      files: maps[spec.volumes.find(({ configMap }) => configMap).configMap.name],
      passwords: maps[spec.containers[0].envFrom[0].secretRef.name],
    });
  }

  async function environment(pod) {
    const { namespace } = pod.metadata;
    const [maps, { servers }] = [await mapsOf(namespace), await clusters[namespace]];
    const settings = pod.spec.containers[0].envFrom[0].configMapRef.name;
    maps[settings].NATS_SERVERS = servers;
    const authority = join(folder, namespace, "tls/ca.crt");
    return { ...environmentOf(pod, maps), ...LOOPBACK, NODE_EXTRA_CA_CERTS: authority };
  }

  async function allowExec(pod) {
    const own = join(folder, pod.metadata.namespace, `deploy/cartwire-${nameOf(pod)}`);
    mkdirSync(join(own, pod.metadata.name), { recursive: true });
    const variables = Object.entries({ PATH: process.env.PATH, ...(await environment(pod)) });
    const words = variables.map((pair) => quoted(pair.join("="))).join(" ");
    writeFileSync(
      join(own, "exec"),
      `cd ${quoted(join(own, pod.metadata.name))} && exec env -i ${words} "$@"`,
    );
  }

  function requireParts({ metadata, spec }, maps, claims) {
    const pushed = existsSync(join(folder, "pushed")) ? readFileSync(join(folder, "pushed"), "utf8") : "";
    const images = spec.containers.map(({ image }) => image).filter((image) => !image.startsWith("nats:"));
    const sources = spec.containers.flatMap(({ envFrom = [] }) => envFrom.flatMap(Object.values));
    const keys = spec.containers.flatMap(({ env = [] }) =>
      env.flatMap((one) => one.valueFrom?.secretKeyRef ?? []),
    );
    const missing = [
      ...images.filter((image) => !pushed.split("\n").includes(image)),
      ...sources.map(({ name }) => name).filter((name) => !maps[name]),
      ...keys.filter(({ name, key }) => !maps[name]?.[key]).map(({ key }) => key),
      ...spec.volumes
        .map((one) => one.secret?.secretName ?? one.configMap?.name ?? one.persistentVolumeClaim?.claimName)
        .filter((name) => name && !maps[name] && !claims.includes(name)),
    ];
    if (missing.length > 0) throw new Error(`${metadata.name} cannot start without ${missing}`);
  }

  async function admit(pod, maps) {
    const { namespace, name } = pod.metadata;
    if (nameOf(pod) === "nats") clusters[namespace] ??= natsOf(pod, maps);
    else if (!clusters[namespace]) return;
    await clusters[namespace];
    if (nameOf(pod) === "cli") await allowExec(pod);
    const status = { phase: "Running", conditions: [{ type: "Ready", status: "True" }] };
    await api(`/api/v1/namespaces/${namespace}/pods/${name}/status`, { status }).catch((error) => {
      if (error.status !== 404) throw error;
    });
  }

  async function admitPending() {
    const { items } = await api("/api/v1/pods?fieldSelector=status.phase=Pending");
    for (const namespace of new Set(items.map(({ metadata }) => metadata.namespace))) {
      const maps = await mapsOf(namespace);
      const claims = (await list(namespace, "persistentvolumeclaims")).map(({ metadata }) => metadata.name);
      const pods = items.filter(({ metadata }) => metadata.namespace === namespace);
      for (const pod of pods) requireParts(pod, maps, claims);
      await Promise.all(pods.map((pod) => admit(pod, maps)));
    }
  }

  let isStopped = false;
  const running = (async () => {
    while (!isStopped) await admitPending().then(() => setTimeout(200));
  })();
  running.catch(() => {});
  onTestFinished(() => {
    isStopped = true;
    return running;
  });

  return {
    /** Rejects when a pod cannot start. */
    running,
    shell: SHELL,
    shellEnvironment: { NODE: folder, MAIN: join(ROOT, "packages/cli/dist/cartwire.js") },
    clusters,
    environment,
    mountCertificate,
    pods: (namespace) => list(namespace, "pods"),
  };
}
