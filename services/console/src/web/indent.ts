/** Indents JSON as text. Parsing it would round long ids. */
export function indent(json: string): string {
  let depth = 0;
  const line = (): string => `\n${"  ".repeat(Math.min(depth, 64))}`;
  return json.replace(/"(?:[^"\\]|\\.)*"|\{\s*\}|\[\s*\]|[{}[\],:]|\s+/g, (token) => {
    if (token === "{" || token === "[") depth += 1;
    if (token === "}" || token === "]") depth = Math.max(0, depth - 1);
    if ("{[,".includes(token)) return token + line();
    return "}]".includes(token) ? line() + token : token === ":" ? ": " : token.trim();
  });
}

/** A request or a reply, with its body indented if that is JSON. */
export function indentMessage(text: string): string {
  const start = text.indexOf("\n\n") + 2;
  return /^\s*[{[].*[}\]]\s*$/s.test(text.slice(start))
    ? text.slice(0, start) + indent(text.slice(start))
    : text;
}
