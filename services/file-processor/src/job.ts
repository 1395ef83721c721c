import type { Region, RegionStatus } from "@cartwire/contracts/deltas";
import { type Context, named } from "@cartwire/runtime";
import { dayOf, formatDay } from "./days.ts";
import { placeOf, Sequences } from "./sequence.ts";

/** Skips a delta if asked to, and tells where every region stands. */
export async function runDeltaJob(
  context: Context,
  skip: { region: string; date: string } | undefined,
): Promise<RegionStatus[]> {
  const { files } = context.config.current;
  if (!files) throw new Error("The configuration has no files section.");
  const sequences = new Sequences(context, files);
  const text = (day: number): string => formatDay(day, files.dateFormat);

  if (skip) {
    const [region] = named("region", files.regions, skip.region) as [Region];
    const day = dayOf(skip.date, files.dateFormat);
    if (day === undefined) throw new Error(`"${skip.date}" is not a date as ${files.dateFormat}.`);
    await sequences.update(region, day, (sequence) => {
      const place = placeOf(day, sequence, files.intervalDays);
      if (place === "due" || place === "early" || place === "skipped")
        return { skipped: [...new Set([...sequence.skipped, day])] };
      throw new Error(
        `${skip.date} cannot be skipped, as it is ${place}. ${region.id} expects ${text(sequence.next)} next.`,
      );
    });
    context.log.warn(skip, "an operator skipped a delta");
  }

  return Promise.all(
    files.regions.map(async (region) => {
      const sequence = await sequences.read(region);
      return {
        region: region.id,
        nextDelta: sequence && text(sequence.next),
        skipped: sequence?.skipped.map(text) ?? [],
      };
    }),
  );
}
