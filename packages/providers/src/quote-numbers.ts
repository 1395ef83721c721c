const [QUOTE, BACKSLASH, MINUS, COLON, ZERO, NINE] = [0x22, 0x5c, 0x2d, 0x3a, 0x30, 0x39];
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

/** The place after the string that opens at `start`, or the end of the text. */
function endOfString(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at !== -1; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(at - 1 - backslashes) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return at + 1;
  }
  return text.length;
}

function isKey(text: string, end: number): boolean {
  let at = end;
  while (text.charCodeAt(at) <= 0x20) at++;
  return text.charCodeAt(at) === COLON;
}

/**
 * Puts each number of a JSON text in quotes, so that `JSON.parse` keeps every digit. What is not JSON stays so: a
 * number in the place of a key is left as it is, and what follows a number's end has no comma before it.
 */
export function quoteNumbers(text: string): string {
  let [quoted, copied] = ["", 0];
  for (let at = 0; at < text.length; ) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) at = endOfString(text, at);
    else if (code !== MINUS && (code < ZERO || code > NINE)) at++;
    else {
      NUMBER.lastIndex = at;
      if (!NUMBER.test(text) || isKey(text, NUMBER.lastIndex)) return text;
      quoted += `${text.slice(copied, at)}"${text.slice(at, NUMBER.lastIndex)}"`;
      at = copied = NUMBER.lastIndex;
    }
  }
  return quoted + text.slice(copied);
}
