/** Replaces control characters other than line feeds: the text may be a stranger's, and a terminal would obey them. */
export function printable(text: string): string {
  return text.replaceAll("\r\n", "\n").replace(/[^\P{C}\n]/gu, "\uFFFD");
}
