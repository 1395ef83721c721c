const STATUS = {
  stored: 200,
  ping: 200,
  /** Refused before, and kept then. Eight failures in a row would make Shopify delete the subscription. */
  "already-kept": 200,
  "unhandled-topic": 400,
  "unreadable-body": 400,
  "invalid-payload": 400,
  /** One answer for an unknown shop and a bad signature, so that a stranger cannot list the shops. */
  unauthorized: 401,
  "incomplete-body": 408,
  "too-large": 413,
  "internal-error": 500,
  "cannot-store": 503,
} as const;

export interface Answer {
  result: keyof typeof STATUS;
  detail?: string;
  eventId?: string;
}

export function statusOf({ result }: Answer): number {
  return STATUS[result];
}
