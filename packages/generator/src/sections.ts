/** Replaces what stands between the lines that hold `generated: NAME` and `end: NAME`. The rest is written by hand. */
export function withSection(text: string, name: string, content: string): string {
  const section = new RegExp(`(generated: ${name}\\b.*\\n)[^]*?(^.*end: ${name}\\b)`, "m");
  if (!section.test(text)) throw new Error(`The file has no generated section "${name}".`);
  return text.replace(section, (_, start: string, end: string) => `${start}${content}\n${end}`);
}
