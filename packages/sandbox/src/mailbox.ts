import { buffer } from "node:stream/consumers";
import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";
import { HOST, type Loopback, serveOnLoopback } from "./loopback.ts";

export interface Mail {
  to: string[];
  subject: string;
  text: string;
}

export interface Mailbox extends Loopback {
  url: string;
  mails: Mail[];
  /** SMTP codes with which the next mails are refused, one each. */
  refusals: number[];
}

export async function startMailbox(): Promise<Mailbox> {
  const mails: Mail[] = [];
  const refusals: number[] = [];
  const smtp = new SMTPServer({
    disabledCommands: ["AUTH", "STARTTLS"],
    disableReverseLookup: true,
    onData(stream, session, reply): void {
      buffer(stream)
        .then(async (raw) => {
          const responseCode = refusals.shift();
          if (responseCode) throw Object.assign(new Error("not now"), { responseCode });
          const { subject = "", text = "" } = await PostalMime.parse(raw);
          mails.push({ to: session.envelope.rcptTo.map(({ address }) => address), subject, text });
        })
        .then(() => reply(), reply);
    },
  }).on("error", () => {});
  const loopback = await serveOnLoopback(smtp.server);
  return { ...loopback, url: `smtp://${HOST}:${loopback.port}`, mails, refusals };
}
