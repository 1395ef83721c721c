import { isUtf8 } from "node:buffer";
import type { Exchange } from "@cartwire/contracts";
import { type Headers, MASK, maskedHeaders } from "../http/masked-headers.ts";
import { MAX_TEXT_LENGTH } from "../kept-texts.ts";
import { type Reply, textsIn } from "./reply.ts";

/** A shorter one could be any word of the text. */
const MIN_SECRET_LENGTH = 6;
const CREDENTIALS = "(?:access|refresh|id)_?token|client_?secret|password";
const IN_JSON = new RegExp(`("(?:${CREDENTIALS})"\\s*:\\s*")(?:[^"\\\\]|\\\\.)*`, "gi");
const IN_FORM = new RegExp(`((?:^|[?&])(?:${CREDENTIALS})=)[^&\\s]*`, "gi");

export interface Requested {
  /** The method and the URL. */
  line: string;
  headers: Headers;
  body?: string | Uint8Array;
  secretHeaders: string[];
  secrets: unknown;
}

function textOf(body: string | Uint8Array): string {
  if (typeof body !== "string" && !isUtf8(body)) return `[${body.length} bytes that are not text]`;
  const text = typeof body === "string" ? body : new TextDecoder().decode(body);
  const rest = text.length - MAX_TEXT_LENGTH;
  return rest > 0 ? `${text.slice(0, MAX_TEXT_LENGTH)}\n[and ${rest} more characters]` : text;
}

/** Both sides of a call as HTTP writes them, for the admin to read. */
export function exchangeOf(request: Requested, reply: Reply | undefined): Exchange {
  const { secretHeaders } = request;
  const secrets = textsIn([request.secrets, secretHeaders.map((name) => request.headers[name])])
    .filter(({ length }) => length >= MIN_SECRET_LENGTH)
    .sort((a, b) => b.length - a.length);
  function written(line: string, headers: Headers, body: Requested["body"] = ""): string {
    const head = `${line}\n${maskedHeaders(headers, (name) => secretHeaders.includes(name))}`;
    const text = textOf(body).replace(IN_JSON, `$1${MASK}`).replace(IN_FORM, `$1${MASK}`);
    return secrets.reduce((rest, secret) => rest.replaceAll(secret, MASK), `${head}\n\n${text}`);
  }
  return {
    request: written(request.line, request.headers, request.body),
    reply: reply && written(String(reply.status), reply.headers, reply.bytes),
  };
}
