import { join } from "node:path";
import { planCluster } from "@cartwire/embedded-nats";
import { owned } from "@cartwire/harness/fixtures.ts";

/** A text of the NATS pod's, with its paths moved into `folder`, whose `tls` holds the certificate. */
export function moved(text, folder, node) {
  return text.replaceAll("/etc/nats-tls", join(folder, "tls")).replaceAll("/run/nats", join(folder, node));
}

/** The manifests' own nats.conf, with only its addresses and paths moved to this machine. `files` is their ConfigMap. */
export async function startCluster({ folder, files, passwords, onLine }) {
  const cluster = await owned(
    planCluster({
      folder,
      onLine,
      env: ({ name }) => ({ ...passwords, POD_NAME: name }),
      configure: ({ name, ports }, all) =>
        moved(files["nats.conf"], folder, name)
          .replace("include permissions.conf", () => files["permissions.conf"])
          .replace('"/data"', '"."')
          .replace(/nats-(\d)\.nats:6222/g, (_, index) => `127.0.0.1:${all[index].ports.route}`)
          .replace(
            /0\.0\.0\.0:(\d)222/g,
            (_, digit) => `127.0.0.1:${{ 4: ports.client, 6: ports.route, 8: ports.monitor }[digit]}`,
          ),
    }),
  );
  await cluster.start();
  return cluster;
}
