import type { TrailStep } from "@cartwire/contracts";
import type { IndexFile } from "./index-file.ts";

/** A sender can name its topics as it likes. */
const MAX_PER_STORE = 100;

export const TOPICS_SCHEMA = `
  CREATE TABLE topics (store TEXT, topic TEXT, at TEXT NOT NULL, eventId TEXT NOT NULL, PRIMARY KEY (store, topic)) WITHOUT ROWID`;

export interface LastWebhook {
  store: string;
  topic: string;
  at: string;
  eventId: string;
}

/** Each store's last webhook of each topic. */
export class Topics {
  constructor(private readonly file: IndexFile) {}

  /** Newest first. */
  all(): LastWebhook[] {
    return this.file.all("SELECT * FROM topics ORDER BY at DESC");
  }

  add(steps: TrailStep[]): void {
    const latest = new Map<string, LastWebhook>();
    for (const { store, received, eventId } of steps) {
      const key = `${store} ${received?.topic}`;
      if (store && received && received.at >= (latest.get(key)?.at ?? ""))
        latest.set(key, { store, eventId, ...received });
    }
    for (const { store, topic, at, eventId } of latest.values()) {
      const upsert =
        "INSERT INTO topics VALUES (?1, ?2, ?3, ?4) ON CONFLICT DO UPDATE SET at = ?3, eventId = ?4 WHERE at <= ?3";
      this.file.run(upsert, store, topic, at, eventId);
    }
    const beyond = `SELECT topic FROM topics WHERE store = ?1 ORDER BY at DESC LIMIT -1 OFFSET ${MAX_PER_STORE}`;
    for (const store of new Set([...latest.values()].map((one) => one.store)))
      this.file.run(`DELETE FROM topics WHERE store = ?1 AND topic IN (${beyond})`, store);
  }
}
