import { spawn, spawnSync } from "node:child_process";
import { generateKeyPairSync, randomUUID } from "node:crypto";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { request } from "node:https";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { quietPort } from "@cartwire/embedded-nats";
import { onTestFinished, vi } from "vitest";

export const MISSING_PROGRAMS = ["etcd", "kube-apiserver", "kube-controller-manager"].filter(
  (program) => spawnSync(program, ["--version"]).error,
);

/** Rejects with the program's last words when it ends. */
function start(program, flags, cwd) {
  const args = Object.entries(flags).map(([name, value]) => `--${name}=${value}`);
  const child = spawn(program, args, { cwd, stdio: ["ignore", "ignore", "pipe"] });
  let lastWords = "";
  child.stderr.on("data", (words) => {
    lastWords = (lastWords + words).slice(-2000);
  });
  const ended = once(child, "exit");
  onTestFinished(() => child.kill("SIGKILL") && ended);
  return ended.then(() => Promise.reject(new Error(`${program} has ended: ${lastWords}`)));
}

/** A real API server with etcd and the controllers that make pods, on loopback. It has no scheduler and no kubelet. */
export async function startApiServer(folder) {
  const [client, peer] = [`http://127.0.0.1:${await quietPort()}`, `http://127.0.0.1:${await quietPort()}`];
  const [port, token] = [await quietPort(), randomUUID()];
  const server = `https://127.0.0.1:${port}`;
  const [kubeconfig, authority] = [join(folder, "kubeconfig"), join(folder, "certs/apiserver.crt")];
  const { privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  writeFileSync(join(folder, "accounts.key"), privateKey.export({ type: "sec1", format: "pem" }));
  writeFileSync(join(folder, "tokens.csv"), `${token},admin,1,system:masters\n`);
  writeFileSync(
    kubeconfig,
    JSON.stringify({
      clusters: [{ name: "test", cluster: { server, "certificate-authority": authority } }],
      users: [{ name: "test", user: { token } }],
      contexts: [{ name: "test", context: { cluster: "test", user: "test" } }],
      "current-context": "test",
    }),
  );

  /** With a body, it is a merge patch unless another method is given. */
  async function api(path, body, method = body ? "PATCH" : "GET") {
    const type = method === "PATCH" ? "application/merge-patch+json" : "application/json";
    const headers = { authorization: `Bearer ${token}`, "content-type": type };
    const sent = request(server + path, { method, headers, ca: readFileSync(authority) });
    const [response] = await once(sent.end(JSON.stringify(body)), "response");
    const answer = await text(response);
    if (response.statusCode >= 300) throw Object.assign(new Error(answer), { status: response.statusCode });
    return response.headers["content-type"].includes("json") ? JSON.parse(answer) : answer;
  }

  const etcd = {
    "listen-client-urls": client,
    "advertise-client-urls": client,
    "listen-peer-urls": peer,
    "initial-advertise-peer-urls": peer,
    "initial-cluster": `default=${peer}`,
  };
  const apiServer = {
    "etcd-servers": client,
    "bind-address": "127.0.0.1",
    "secure-port": port,
    // It advertises a loopback address only if it does not have to publish it.
    "advertise-address": "127.0.0.1",
    "endpoint-reconciler-type": "none",
    "cert-dir": "certs",
    "token-auth-file": "tokens.csv",
    "authorization-mode": "RBAC",
    "service-account-issuer": server,
    "service-account-key-file": "accounts.key",
    "service-account-signing-key-file": "accounts.key",
    "service-cluster-ip-range": "10.96.0.0/16",
  };
  const stored = Promise.race([start("etcd", etcd, folder), start("kube-apiserver", apiServer, folder)]);
  // The controllers give up on a server that is not ready within seconds.
  await Promise.race([stored, vi.waitFor(() => api("/readyz"), { timeout: 120_000, interval: 200 })]);

  // KEDA's kind without its operator. The manifests' test checks the objects against its schema.
  const schema = { openAPIV3Schema: { type: "object", "x-kubernetes-preserve-unknown-fields": true } };
  const keda = {
    metadata: { name: "scaledobjects.keda.sh" },
    spec: {
      group: "keda.sh",
      scope: "Namespaced",
      names: { kind: "ScaledObject", plural: "scaledobjects" },
      versions: [{ name: "v1alpha1", served: true, storage: true, schema }],
    },
  };
  await api("/apis/apiextensions.k8s.io/v1/customresourcedefinitions", keda, "POST");

  const controllers = {
    kubeconfig,
    "secure-port": 0,
    "leader-elect": false,
    "kube-api-qps": 500,
    "kube-api-burst": 500,
    controllers: "deployment,replicaset,statefulset,serviceaccount,garbagecollector",
  };
  const broken = Promise.race([stored, start("kube-controller-manager", controllers, folder)]);
  broken.catch(() => {});
  return { kubeconfig, api, broken };
}
