import type { AlertKind } from "@cartwire/contracts";

export const ALERTS = {
  stalled: {
    title: "A consumer has stalled",
    meaning: "A queue has had work and no progress for `CARTWIRE_STALL_MS`.",
    remedy: "Start its service, or restart it if its `/readyz` fails.",
  },
  deadLettersGrowing: {
    title: "A group of dead letters is growing",
    meaning: "One cause has reached 10, 100, 1,000 and so on.",
    remedy: "Pause the destination while you mend the cause, then retry the group.",
  },
  quiet: {
    title: "A store has gone quiet",
    meaning: "It has sent nothing for its `quietHours`.",
    remedy: "Check its subscriptions and `dead-letters list --rejected`.",
  },
  signatures: {
    title: "A store's webhooks fail their signature",
    meaning:
      "Three in a row have got 401, or twenty within an hour. If they are genuine, the shop will soon delete its subscriptions. A stranger can cause this once a day.",
    remedy: "Correct `webhookSecrets`, then [`dead-letters retry --rejected`](operating.md#a-wrong-secret).",
  },
  tooLarge: {
    title: "A store's webhooks are too large",
    meaning:
      "One has got 413, and was not stored. Its signature cannot be checked, so a stranger can cause this once a day.",
    remedy:
      "`dead-letters list --rejected` shows its size. Raise `CARTWIRE_MAX_BODY_BYTES`, then `cartwire reconcile`.",
  },
  ageing: {
    title: "Unfinished work is about to age out",
    meaning: "A waiting message or dead letter is at 75% of its age limit, **and will be deleted**.",
    remedy: "Deliver or discard it, or raise `CARTWIRE_RETENTION_DAYS`.",
  },
  brokenDocument: {
    title: "A document of the configuration cannot be used",
    meaning:
      "A document in MongoDB is not valid, and is [left out or stood in for](switching-over.md#their-mongodb). All others are in force.",
    remedy: "Mend or delete the document. `cartwire config apply` restores one that Cartwire has written.",
  },
  filling: {
    title: "Storage is nearly full",
    meaning:
      "A stream, a bucket or the disk will be full within two weeks at the present rate, or is at 75%.",
    remedy: "Drain it, or raise the setting that the alert names. See [Capacity](capacity.md).",
  },
} satisfies Record<string, AlertKind>;
