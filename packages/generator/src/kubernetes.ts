import type { Service } from "@cartwire/runtime";
import { passwordVariable } from "./permissions.ts";
import { CACHE, FILES } from "./volumes.ts";

const GENERATED = "# Generated from the services' declarations by `npm run generate`.";
const POD = "/spec/template/spec";
const CONTAINER = `${POD}/containers/0`;
/** The production overlay's. One Prometheus may scrape dev as well, whose pods have the same names. */
export const NAMESPACE = "cartwire";

type Change = [op: "add" | "replace", path: string, value: string];

function mount(name: string, path: string, source: string): Change[] {
  return [
    ["add", `${CONTAINER}/volumeMounts/-`, `{ name: ${name}, mountPath: ${path} }`],
    ["add", `${POD}/volumes/-`, `{ name: ${name}, ${source} }`],
  ];
}

/** The ingress learns late that a pod is ending, so the pod goes on answering for a while. */
function behindIngress(name: string): Change[] {
  const spread = [
    "maxSkew: 1",
    "topologyKey: kubernetes.io/hostname",
    "whenUnsatisfiable: ScheduleAnyway",
    `labelSelector: { matchLabels: { app.kubernetes.io/name: ${name} } }`,
    "matchLabelKeys: [pod-template-hash]",
  ];
  return [
    ["add", `${CONTAINER}/lifecycle`, '{ preStop: { exec: { command: [sleep, "10"] } } }'],
    ["add", `${POD}/topologySpreadConstraints`, `\n          - ${spread.join("\n            ")}`],
  ];
}

function changesOf({ name, public: isPublic, deployment }: Service): Change[] {
  const { memory, cache, files } = deployment ?? {};
  const changes: Change[] = [
    ["replace", `${CONTAINER}/env/0/valueFrom/secretKeyRef/key`, passwordVariable(name)],
  ];
  if (memory)
    changes.push([
      "replace",
      `${CONTAINER}/resources`,
      `{ requests: { cpu: 100m, memory: ${memory.requestMi}Mi }, limits: { memory: ${memory.limitGi}Gi } }`,
    ]);
  if (cache)
    changes.push(
      ["add", `${CONTAINER}/env/-`, `{ name: ${cache}, value: ${CACHE} }`],
      ...mount("cache", CACHE, "emptyDir: {}"),
    );
  // A new pod on another node could not have the volume while the old one runs.
  if (files)
    changes.push(...mount("files", FILES, "persistentVolumeClaim: { claimName: cartwire }"), [
      "replace",
      "/spec/strategy",
      "{ type: Recreate }",
    ]);
  if (isPublic) changes.push(...behindIngress(name));
  return changes;
}

export function imageOf(name: string, version: string): string {
  return `images: [{ name: cartwire, newName: cartwire-${name}, newTag: ${version} }]`;
}

export function kustomizeBase(service: Service, version: string): string {
  const { name, deployment } = service;
  const patch = changesOf(service).map(
    ([op, path, value]) =>
      `      - op: ${op}\n        path: ${path}\n        ${`value: ${value}`.replace(" \n", "\n")}`,
  );
  return `${GENERATED}
resources: [../../service${deployment?.files ? ", ../../files" : ""}]
nameSuffix: -${name}
labels: [{ pairs: { app.kubernetes.io/name: ${name} }, includeSelectors: true }]
${imageOf(name, version)}
patches:
  - target: { kind: Deployment }
    patch: |
${patch.join("\n")}
`;
}

export function allBases(services: Service[]): string {
  return `${GENERATED}
labels: [{ pairs: { cartwire/layer: services } }]
resources:
${services.map(({ name }) => `  - ${name}`).join("\n")}
`;
}

function scaledObject({ name }: Service): string {
  const pods = `namespace="${NAMESPACE}", pod=~"cartwire-${name}-.*"`;
  return `apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: cartwire-${name}, labels: { app.kubernetes.io/name: ${name} } }
spec:
  scaleTargetRef: { name: cartwire-${name} }
  minReplicaCount: 2
  maxReplicaCount: 6
  triggers:
    - type: prometheus
      metadata:
        serverAddress: set-in-site.yaml
        query: >-
          sum(max by (queue, consumer) (cartwire_backlog_messages{${pods}, consumer!="parked"}))
          or 0 * max(cartwire_nats_connected{${pods}} == 1)
        ignoreNullValues: "false"
        threshold: "500"
`;
}

export function scaling(services: Service[]): string {
  const scaled = services.filter(({ deployment }) => deployment?.scalesOnBacklog);
  return `${GENERATED}
# KEDA scales on what is ready to be handled. More replicas would not help with parked messages.
# A connected service without a queue counts as zero. No answer at all is an error, and the replicas stay as they are.
${scaled.map(scaledObject).join("---\n")}`;
}
