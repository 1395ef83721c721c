import type { Service } from "@cartwire/runtime";
import { allBases, imageOf, kustomizeBase, NAMESPACE, scaling } from "./kubernetes.ts";
import { withSection } from "./sections.ts";
import { CACHE, FILES } from "./volumes.ts";

/** Each compose volume's name, and where it is mounted. */
function volumesOf({ name, deployment }: Service): [string, string][] {
  const volumes: [string, string][] = [];
  if (deployment?.cache) volumes.push([name, CACHE]);
  if (deployment?.files) volumes.push([`${name}-files`, FILES]);
  return volumes;
}

function composeService(service: Service): string {
  const { name, public: isPublic, deployment } = service;
  const { composePort: port, cache } = deployment ?? {};
  const mounts = volumesOf(service).map((volume) => `"${volume.join(":")}"`);
  return [
    `  ${name}:`,
    "    <<: *service",
    `    build: { <<: *build, args: { SERVICE: ${name} } }`,
    ...(port ? [`    ports: ["127.0.0.1:${port}:${isPublic ? 8080 : 8081}"]`] : []),
    ...(cache ? [`    environment: { <<: *environment, ${cache}: ${CACHE} }`] : []),
    ...(mounts.length > 0 ? [`    volumes: [${mounts.join(", ")}]`] : []),
  ].join("\n");
}

function absence({ name }: Service): string {
  return `absent(up{namespace="${NAMESPACE}", app_kubernetes_io_name="${name}"})`;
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
      volumes: services
        .flatMap(volumesOf)
        .map(([name]) => `  ${name}:`)
        .join("\n"),
      "waits for": each(({ name }) => `      ${name}: { condition: service_healthy }`),
    },
    "deploy/cli/kustomization.yaml": { image: imageOf("cli", version) },
    "deploy/monitoring/alerts.yaml": {
      services: `            ${services.map(absence).join("\n            or ")}`,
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
    ["deploy/services/kustomization.yaml", allBases(services)],
    ["deploy/overlays/production/scaling.yaml", scaling(services)],
    ...services.map((service) => [
      `deploy/services/${service.name}/kustomization.yaml`,
      kustomizeBase(service, version),
    ]),
  ]);
}
