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

export function describeDaysLeft({ daysLeft, whenFull }: Fill): string {
  if (daysLeft === undefined) return "no end";
  const days =
    daysLeft === 0
      ? "under a day"
      : daysLeft > 3650
        ? "over ten years"
        : `${daysLeft} day${daysLeft === 1 ? "" : "s"}`;
  return whenFull === "oldest-go" ? `${days}, then the oldest go` : days;
}

export function describeFill(fill: Fill): string {
  const name = fill.kind === "disk" ? "The disk" : `The ${fill.kind} ${fill.name}`;
  const left = fill.daysLeft === undefined ? "" : `, with ${describeDaysLeft(fill)} left at the present rate`;
  return `${name} holds ${percentFull(fill)} of its ${describeBytes(fill.limitBytes)}${left}.`;
}

/** Most stores are nearly empty, and say nothing. */
export function notable(fills: Fill[]): Fill[] {
  return fills.filter(
    (fill, index) => index < 6 || fill.isPressing || fill.name === "INBOX" || (fill.daysLeft ?? 400) < 400,
  );
}
