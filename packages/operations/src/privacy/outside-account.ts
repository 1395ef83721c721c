/** Whom an outside publisher's message is about. Many of them, such as an update of a name, hold no address. */
export interface OutsideAccount {
  source: string;
  number: string;
}

function textUnder(key: string, text: string): string | undefined {
  const [, json] = new RegExp(`"${key}"\\s*:\\s*("(?:[^"\\\\]|\\\\.){1,1600}"|\\d+)`).exec(text) ?? [];
  try {
    return json?.startsWith('"') ? JSON.parse(json).trim() : json;
  } catch {
    return undefined;
  }
}

/** Read from the text, so that it is also found in a message that is wrapped, not yet taken in, or not valid. */
export function outsideAccountIn(data: Buffer): OutsideAccount | undefined {
  if (!data.includes('"sourceAccountNumber"')) return undefined;
  const [source, number] = ["accountSource", "sourceAccountNumber"].map((key) =>
    textUnder(key, data.toString()),
  );
  return source && number ? { source, number } : undefined;
}
