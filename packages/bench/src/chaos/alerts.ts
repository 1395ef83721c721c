import type { Mailbox } from "@cartwire/sandbox";

type Mail = Mailbox["mails"][number];

export const OPERATOR = "ops@example.com";

/** The alerts that the run has given cause for, against the mails that have come. */
export class Alerts {
  private readonly owed = new Map<string, () => boolean>();

  constructor(private readonly mails: Mail[]) {}

  get size(): number {
    return this.owed.size;
  }

  /** One test for each alert so far, of whether it has come. */
  get debts(): (() => boolean)[] {
    return [...this.owed.values()];
  }

  /** Mails from the `since`th on count. Gives the test of whether it has come. */
  expect(title: string, words: string, since = 0): () => boolean {
    const tells = ({ to, subject, text }: Mail): boolean =>
      to.includes(OPERATOR) && subject === title && text.includes(words);
    const hasCome = (): boolean => this.mails.slice(since).some(tells);
    this.owed.set(`"${title}" that says "${words}"`, hasCome);
    return hasCome;
  }

  findings(): string[] {
    return [...this.owed].flatMap(([alert, hasCome]) => (hasCome() ? [] : [`alerts: no mail ${alert}`]));
  }
}
