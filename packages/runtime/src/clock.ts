/** Business time: arrival, windows and deadlines. Timeouts and retry waits run on the real clock. */
export interface Clock {
  now(): number;
}
