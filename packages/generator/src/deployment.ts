import type { Service } from "@cartwire/runtime";
import { passwordVariable } from "./permissions.ts";
import { withSection } from "./sections.ts";

const GENERATED = "# Generated from the services' declarations by `npm run generate`.";
/** The image has this folder, so that a new volume belongs to its user. */
const CACHE = "/cache";

function composeService({ name, public: isPublic, deployment }: Service): string {
  const { composePort: port, cache } = deployment ?? {};
  return [
    `  ${name}:`,
    "    <<: *service",
    `    build: { <<: *build, args: { SERVICE: ${name} } }`,
    ...(port ? [`    ports: ["127.0.0.1:${port}:${isPublic ? 8080 : 8081}"]`] : []),
    ...(cache
      ? [`    environment: { <<: *environment, ${cache}: ${CACHE} }`, `    volumes: ["${name}:${CACHE}"]`]
      : []),
  ].join("\n");
}

function kustomizeBase({ name, deployment }: Service, version: string): string {
  const { memory, cache } = deployment ?? {};
  const resources = memory
    ? `      - op: replace
        path: /spec/template/spec/containers/0/resources
        value: { requests: { cpu: 100m, memory: ${memory.requestMi}Mi }, limits: { memory: ${memory.limitGi}Gi } }
`
    : "";
  const volume = cache
    ? `      - op: add
        path: /spec/template/spec/containers/0/env/-
        value: { name: ${cache}, value: ${CACHE} }
      - op: add
        path: /spec/template/spec/containers/0/volumeMounts/-
        value: { name: cache, mountPath: ${CACHE} }
      - op: add
        path: /spec/template/spec/volumes/-
        value: { name: cache, emptyDir: {} }
`
    : "";
  return `${GENERATED}
resources: [../../service]
nameSuffix: -${name}
labels: [{ pairs: { app.kubernetes.io/name: ${name} }, includeSelectors: true }]
images: [{ name: cartwire, newName: cartwire-${name}, newTag: ${version} }]
patches:
  - target: { kind: Deployment }
    patch: |
      - op: replace
        path: /spec/template/spec/containers/0/env/0/valueFrom/secretKeyRef/key
        value: ${passwordVariable(name)}
${resources}${volume}`;
}

/** By path, what each file must hold. `read` gives a file as it is now. */
export function deploymentFiles(
  services: Service[],
  version: string,
  read: (path: string) => string,
): Record<string, string> {
  const each = (line: (service: Service) => string | false | undefined): string =>
    services.map(line).filter(Boolean).join("\n");
  const sections: Record<string, Record<string, string>> = {
    "docker-compose.yml": {
      services: services.map(composeService).join("\n\n"),
      volumes: each(({ name, deployment }) => deployment?.cache && `  ${name}:`),
      "waits for": each(({ name }) => `      ${name}: { condition: service_healthy }`),
    },
    "deploy/compose/prometheus.yaml": { targets: each(({ name }) => `          - ${name}:8081`) },
    "deploy/shared/network-policies.yaml": {
      public: each((service) => service.public && `          - ${service.name}`),
      inward: each(({ name, deployment }) => !deployment?.callsPartners && `          - ${name}`),
    },
  };
  return Object.fromEntries([
    ...Object.entries(sections).map(([path, own]) => [
      path,
      Object.entries(own).reduce((text, [name, content]) => withSection(text, name, content), read(path)),
    ]),
    [
      "deploy/services/kustomization.yaml",
      `${GENERATED}\nresources:\n${each(({ name }) => `  - ${name}`)}\n`,
    ],
    ...services.map((service) => [
      `deploy/services/${service.name}/kustomization.yaml`,
      kustomizeBase(service, version),
    ]),
  ]);
}
