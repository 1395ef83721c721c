/** What is wrong right now, or undefined. */
type Check = () => string | undefined;

export class Health {
  private readonly checks = new Set<Check>();

  /** Gives the function that removes the check again. */
  add(check: Check): () => void {
    this.checks.add(check);
    return () => this.checks.delete(check);
  }

  problems(): string[] {
    return [...this.checks].flatMap((check) => check() ?? []);
  }
}
