const MAX_LENGTH = 600;

/** Text from libraries and partners can quote a credential or an address; neither may reach a log or the trail. */
export function scrub(text: string): string {
  return text
    .slice(0, 2 * MAX_LENGTH)
    .replace(/(\w+:\/\/)[^\s/]*@/g, "$1")
    .replace(/[^\s"'<>(),;:=@]+(@|%40)[^\s"'<>(),;:@]+\.\p{L}{2,}/gu, "[email]")
    .replace(/\s+/g, " ")
    .slice(0, MAX_LENGTH);
}

/** One line with the chain of causes. */
export function describeError(error: unknown): string {
  const messages: string[] = [];
  for (
    let cause = error;
    cause !== undefined && messages.length < 4;
    cause = (cause as Error | null)?.cause
  ) {
    const message =
      cause instanceof Error ? cause.message || (cause as NodeJS.ErrnoException).code : String(cause);
    if (!message || message === "[object Object]" || messages.some((earlier) => earlier.includes(message)))
      break;
    messages.push(message);
  }
  return scrub(messages.join(": ") || "unknown error");
}
