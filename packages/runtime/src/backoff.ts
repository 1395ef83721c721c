/** Doubles from `firstMs` with each failure up to `maxMs`, less up to half of it at random. */
export function backoff(failures: number, firstMs: number, maxMs: number): number {
  const ceiling = Math.min(maxMs, firstMs * 2 ** Math.max(0, failures - 1));
  return Math.ceil(ceiling * (0.5 + Math.random() / 2));
}
