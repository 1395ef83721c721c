import type { AlertKind } from "@cartwire/contracts";

export const ALERTS = {
  inboxGivesWay: {
    title: "The inbox is dropping its oldest events",
    meaning: "It is full, so routed events go before their time. Webhooks are still taken.",
    remedy: "Raise `CARTWIRE_INBOX_MB` if a replay or a search must reach further back.",
  },
} satisfies Record<string, AlertKind>;
