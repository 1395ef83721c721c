import type { Fill } from "./fill.ts";

// The console's page imports this too, so it imports no code.

const UNITS = ["B", "KiB", "MiB", "GiB", "TiB"];

export function describeBytes(bytes: number): string {
  const power = Math.min(UNITS.length - 1, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  const amount = bytes / 1024 ** power;
  return `${Number(amount.toFixed(amount < 10 ? 1 : 0))} ${UNITS[power]}`;
}

export function percentFull({ bytes, limitBytes }: Fill): string {
  return `${Math.round((100 * bytes) / limitBytes)}%`;
}

function timeLeft({ daysLeft = 0, bytes, limitBytes }: Fill): string {
  if (daysLeft === 0) return bytes >= 0.99 * limitBytes ? "no time" : "under a day";
  return daysLeft > 3650 ? "over ten years" : `${daysLeft} day${daysLeft === 1 ? "" : "s"}`;
}

export function describeDaysLeft(fill: Fill): string {
  if (fill.daysLeft === undefined) return "no end";
  return fill.whenFull === "oldest-go" ? `${timeLeft(fill)}, then the oldest go` : timeLeft(fill);
}

export function describeFill(fill: Fill): string {
  const name = fill.kind === "disk" ? "The disk" : `The ${fill.kind} ${fill.name}`;
  const isForecast = fill.daysLeft !== undefined && fill.bytes < 0.99 * fill.limitBytes;
  const left = isForecast ? `, with ${timeLeft(fill)} left at the present rate` : "";
  const then = isForecast && fill.whenFull === "oldest-go" ? " Then its oldest entries go." : "";
  return `${name} holds ${percentFull(fill)} of its ${describeBytes(fill.limitBytes)}${left}.${then}`;
}

/** Most stores are nearly empty, and say nothing. */
export function notable(fills: Fill[]): Fill[] {
  return fills.filter(
    (fill, index) => index < 6 || fill.isPressing || fill.name === "INBOX" || (fill.daysLeft ?? 400) < 400,
  );
}
