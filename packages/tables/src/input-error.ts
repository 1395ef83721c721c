/** Something wrong in a user's file. Whoever knows the file's name puts it in front with `at`. */
export class InputError extends Error {
  constructor(
    cause: string,
    readonly line?: number,
  ) {
    super(cause);
  }

  at(file: string): string {
    return `${file}${this.line === undefined ? "" : `:${this.line}`}: ${this.message}`;
  }
}
