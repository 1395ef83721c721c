export interface Disk {
  freeBytes: number;
  totalBytes: number;
}

/** What only a process that runs its own NATS can know. */
export interface Host {
  /** Fails readiness for as long as it gives a text. */
  problem(): string | undefined;
  disk(): Promise<Disk>;
}
