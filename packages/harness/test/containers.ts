import { fileURLToPath } from "node:url";

const NATS_CONF = fileURLToPath(new URL("../../../deploy/compose/nats.conf", import.meta.url));

export interface ContainerServer {
  /** `host:port`, as this machine reaches it. */
  address: string;
  port: number;
  stop(): Promise<unknown>;
}

let answer: Promise<boolean> | undefined;

/** Whether Testcontainers finds an engine. The library is slow to load, so only those who ask load it. */
export function hasDocker(): Promise<boolean> {
  answer ??= import("testcontainers").then(({ getContainerRuntimeClient }) =>
    getContainerRuntimeClient().then(Boolean, () => false),
  );
  return answer;
}

function serverOf(container: import("testcontainers").StartedTestContainer, inner: number): ContainerServer {
  const port = container.getMappedPort(inner);
  return { address: `${container.getHost()}:${port}`, port, stop: () => container.stop() };
}

/** The image and the configuration of the compose file. */
export async function natsInDocker(): Promise<ContainerServer> {
  const { GenericContainer, Wait } = await import("testcontainers");
  const container = await new GenericContainer("nats:2.14-alpine")
    .withCopyFilesToContainer([{ source: NATS_CONF, target: "/etc/nats/nats.conf" }])
    .withCommand(["-c", "/etc/nats/nats.conf"])
    .withExposedPorts(4222, 8222)
    .withWaitStrategy(Wait.forHttp("/healthz", 8222))
    .start();
  return serverOf(container, 4222);
}

/** `identities` is the content of its S3 configuration. */
export async function seaweedInDocker(identities: string, flags: string[]): Promise<ContainerServer> {
  const { GenericContainer, Wait } = await import("testcontainers");
  const container = await new GenericContainer("chrislusf/seaweedfs:4.18")
    .withCopyContentToContainer([{ content: identities, target: "/etc/s3.json", mode: 0o644 }])
    .withCommand(["server", "-ip.bind=0.0.0.0", "-s3.config=/etc/s3.json", ...flags])
    .withExposedPorts(8333)
    // It refuses a request without a signature.
    .withWaitStrategy(Wait.forHttp("/", 8333).forStatusCode(403))
    .withStartupTimeout(120_000)
    .start();
  return serverOf(container, 8333);
}
