import { type Context, examine, type Finding, tryConnection } from "@cartwire/runtime";
import { tryMailLogin } from "./send-mail.ts";

export function diagnoseChannels({ config }: Context): Promise<Finding>[] {
  const { alerts } = config.current;
  if (!alerts)
    return [
      examine("alerts", "", async () => ({
        status: "warning",
        detail: "they are only logged",
        remedy: "Add an alerts block.",
      })),
    ];
  const posted = Object.entries({ webhookUrl: alerts.webhookUrl, pagerDuty: alerts.pagerDuty?.url }).flatMap(
    ([key, url]) =>
      url
        ? examine(`alerts: ${key}`, `Check alerts.${key}.`, async () => {
            await tryConnection(url);
            return `${new URL(url).host} takes a connection; \`cartwire alerts test\` proves the rest`;
          })
        : [],
  );
  const login = (): Promise<string> => tryMailLogin(alerts).then(() => "the mail server takes the login");
  return [...(alerts.smtpUrl ? [examine("alerts", "Check alerts.smtpUrl.", login)] : []), ...posted];
}
