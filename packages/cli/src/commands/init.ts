import { randomBytes } from "node:crypto";
import { writeFile } from "node:fs/promises";
import { say } from "@cartwire/commands/output";
import { isoTime, toSeconds } from "@cartwire/contracts";

export const DEFAULT_CONFIG_FILE = "cartwire.yaml";

function template(secret: string, now: string): string {
  return `# \${NAME} reads an environment variable. Paths are relative to this file.

stores:
  - id: my-store
    domain: my-store.myshopify.com
    # Replace it with the secret that Shopify signs with, best as "\${SHOPIFY_SECRET}".
    webhookSecrets: ["${secret}"]
    brandOrgCode: FRAACM
    marketCode: FRA
    languageCode: FRE
    vendor: Acme
    txnSourceCode: FRAACMSHOPTXN
    customerAccountSource: FRAACMSHOPCUST
    shippingAccountSource: FRAACMSHOPSHIP
    orderFilePrefix: ACME_FR_ORDER_FRAACM_SHOPIFY
    # Nothing from before this is mailed. Set it to the moment at which your old system stops mailing.
    liveSince: "${now}"
    # A test order is no sale. With "send" it goes where any other does, which helps while you try things out.
    testOrders: skip

agreements:
  # The validator's endpoint refuses an account source that this file does not name, such as a mistyped one.
  refuseUnknownSources: true

# Until there is a route, events wait in the inbox. \`cartwire replay\` sends them on.
#
# destinations:
#   - id: cdp-orders
#     type: cdp-order-file
#     cutoffUtc: "15:00"
#     deadlineUtc: "19:30"
#     pgpPublicKeyFile: cdp.asc
#     sftp:
#       host: sftp.example.com
#       username: acme
#       privateKeyFile: sftp_key
#       hostKeys: ["SHA256:..."]  # ssh-keyscan HOST | ssh-keygen -lf -
#
# routes:
#   - { events: [order.*], to: cdp-orders }
#
# alerts:
#   smtpUrl: \${SMTP_URL}
#   from: cartwire@example.com
#   to: [ops@example.com]
#   consoleUrl: https://cartwire.example.com
`;
}

export async function init(file = DEFAULT_CONFIG_FILE): Promise<void> {
  await writeFile(file, template(randomBytes(24).toString("hex"), `${toSeconds(isoTime(Date.now()))}Z`), {
    flag: "wx",
    mode: 0o600,
  }).catch(({ code }: NodeJS.ErrnoException) => {
    throw new Error(
      code === "EEXIST" ? `${file} exists, and was left as it is.` : `Cannot write ${file} (${code}).`,
    );
  });
  say(`Wrote ${file}. Edit it, then:\n  cartwire config check ${file}\n  cartwire up --config ${file}`);
}
