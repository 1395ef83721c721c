import { rmSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { setImmediate } from "node:timers/promises";
import { crc32 } from "node:zlib";
import { MEBIBYTE } from "@cartwire/contracts";
import { describeError } from "@cartwire/runtime";
import type { Database, Statement } from "node-sqlite3-wasm";

const CACHE_KIB = 24 * 1024;
const MAX_LOG_BYTES = 12 * MEBIBYTE;
/** Work for one transaction. Less would write the same pages more often, and more would make the commit long. */
const COMMIT_AFTER_MS = 200;
const DISK_TROUBLE = /disk I\/O|disk is full|unable to open|readonly|ENOSPC|EDQUOT|EIO|EROFS|EACCES/;

export type Value = string | number | null;

/** After one of these the file is of no more use. What is `wrong` is built again, and what is `unwritable` is kept. */
export class IndexFault extends Error {
  constructor(
    readonly kind: "wrong" | "unwritable" | "closed",
    message: string,
  ) {
    super(message);
  }
}

export function faultOf(error: unknown): IndexFault {
  if (error instanceof IndexFault) return error;
  const message = describeError(error);
  return new IndexFault(DISK_TROUBLE.test(message) ? "unwritable" : "wrong", message);
}

async function syncFile(path: string): Promise<void> {
  const handle = await open(path, "r+");
  await handle.sync().finally(() => handle.close());
}

/** One SQLite database, which nobody else has open. Its calls block, so they are short and it yields between them. */
export class IndexFile {
  private readonly statements = new Map<string, Statement>();
  private fault: IndexFault | undefined;
  private checkpointing: Promise<void> | undefined;
  private uncommittedMs = 0;

  private constructor(
    private readonly database: Database,
    private readonly path: string,
    private readonly isLasting: boolean,
  ) {}

  /** One that is not lasting keeps no log, since nobody will open it again. */
  static async open(path: string, schema: string, isLasting: boolean): Promise<IndexFile> {
    const { default: sqlite } = await import("node-sqlite3-wasm");
    let file: IndexFile | undefined;
    try {
      // The library's lock is a folder, which a killed process leaves behind.
      rmSync(`${path}.lock`, { recursive: true, force: true });
      file = new IndexFile(new sqlite.Database(path), path, isLasting);
      file.prepare(schema);
      return file;
    } catch (error) {
      await file?.close();
      throw faultOf(error);
    }
  }

  static remove(path: string): void {
    for (const ending of ["-wal", "-journal", ""]) rmSync(path + ending, { force: true });
  }

  all<Row>(sql: string, ...values: Value[]): Row[] {
    return this.guarded(() => this.statement(sql).all(values) as Row[]);
  }

  /** The first column of each row. */
  column<T>(sql: string, ...values: Value[]): T[] {
    return this.all<Record<string, T>>(sql, ...values).map((row) => Object.values(row)[0] as T);
  }

  /** Only within `write`. Gives the id of the row that was inserted last. */
  run(sql: string, ...values: Value[]): number {
    return this.guarded(() => Number(this.statement(sql).run(values).lastInsertRowid));
  }

  /** `change` is kept whole or not at all, and readers see it at once. */
  async write<T>(change: () => T): Promise<T> {
    while (this.checkpointing) await this.checkpointing;
    const startedAt = performance.now();
    const result = this.guarded(() => {
      if (!this.database.inTransaction) this.database.exec("BEGIN");
      return change();
    });
    this.uncommittedMs += performance.now() - startedAt;
    await setImmediate();
    if (this.uncommittedMs > COMMIT_AFTER_MS) this.commit();
    return result;
  }

  commit(): void {
    this.guarded(() => {
      if (!this.database.inTransaction) return;
      this.database.exec("COMMIT");
      this.uncommittedMs = 0;
      if (!this.isLasting || statSync(`${this.path}-wal`).size < MAX_LOG_BYTES) return;
      this.checkpointing = this.checkpoint()
        .catch((error: unknown) => {
          this.fault ??= faultOf(error);
        })
        .finally(() => {
          this.checkpointing = undefined;
        });
    });
  }

  /** Whatever throws in here, such as a row that is no JSON, is the file's fault. */
  guarded<T>(work: () => T): T {
    if (this.fault) throw this.fault;
    try {
      return work();
    } catch (error) {
      this.fault ??= faultOf(error);
      throw this.fault;
    }
  }

  async close(): Promise<void> {
    const { database } = this;
    this.fault ??= new IndexFault("closed", "it has been closed");
    await this.checkpointing;
    const steps = [
      ...[...this.statements.values()].map((statement) => () => statement.finalize()),
      () => database.inTransaction && this.isLasting && database.exec("ROLLBACK"),
      // Closing moves the log into the file.
      () => this.isLasting && database.exec("PRAGMA synchronous = NORMAL"),
      () => database.close(),
    ];
    for (const step of steps) {
      try {
        step();
      } catch {
        // After a fault, each may report it again.
      }
    }
  }

  private prepare(schema: string): void {
    this.database.exec(`
      PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = ${this.isLasting ? "WAL" : "OFF"};
      PRAGMA synchronous = OFF; PRAGMA wal_autocheckpoint = 0; PRAGMA cache_size = -${CACHE_KIB}`);
    const version = crc32(schema) | 1;
    const [found] = this.column<number>("PRAGMA user_version");
    if (found === 0) this.database.exec(`BEGIN; ${schema}; PRAGMA user_version = ${version}; COMMIT`);
    else if (found !== version) throw new IndexFault("wrong", "another version has made it");
  }

  /** SQLite's own order of syncs, which a power cut cannot spoil, but off the event loop. */
  private async checkpoint(): Promise<void> {
    await syncFile(`${this.path}-wal`);
    this.all("PRAGMA wal_checkpoint(PASSIVE)");
    await syncFile(this.path);
    this.all("PRAGMA wal_checkpoint(TRUNCATE)");
    await syncFile(`${this.path}-wal`);
  }

  private statement(sql: string): Statement {
    const statement = this.statements.get(sql) ?? this.database.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }
}
