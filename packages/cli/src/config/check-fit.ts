import { count } from "@cartwire/commands/output";
import { contractOf, DAY, isDestinationType, queueStream, stagedOrdersStream } from "@cartwire/contracts";
import { canReserve, daysUntilFull, growthOf, measureStreams, readSamples } from "@cartwire/operations";
import { describeBytes, describeFill } from "@cartwire/operations/storage-words";
import { type Broker, reservationFor, SERVER_REMEDY, type Service, sizeFrom } from "@cartwire/runtime";
import { loadServices } from "../services.ts";

type Destinations = { id: string; type: string }[];

function idsOf({ destinations: contracts = [] }: Service, destinations: Destinations): string[] {
  return destinations
    .filter(({ type }) => isDestinationType(type) && contracts.includes(contractOf({ type })))
    .map(({ id }) => id);
}

/** Throws if NATS cannot give the new destinations their storage. Gives warnings of what they will fill before its time. */
export async function checkFit(broker: Broker, before: Destinations, after: Destinations): Promise<string[]> {
  const streams = await measureStreams(broker, await readSamples(broker).catch(() => undefined));
  const warnings = streams.flatMap(({ fill }) =>
    fill.isPressing ? `${describeFill(fill)} ${fill.remedy}` : [],
  );
  const added = after.filter(({ id }) => !before.some((known) => known.id === id));
  if (added.length === 0) return warnings;

  let neededBytes = 0;
  for (const service of (await loadServices()).filter((one) => idsOf(one, added).length > 0)) {
    const { owns = [], stages } = service.access ?? {};
    const own = idsOf(service, added).flatMap((id) => [
      queueStream(id),
      ...(stages ? [stagedOrdersStream(id)] : []),
    ]);
    const share = idsOf(service, after).length / Math.max(1, idsOf(service, before).length);
    for (const spec of [...own, ...owns]) {
      const limits = spec.limits(broker.settings);
      const known = streams.find(({ fill }) => fill.name === spec.name);
      if (!known) neededBytes += reservationFor(sizeFrom(limits), 0);
      if (!known || !limits.perEntity || share <= 1) continue;
      // Each destination keeps a record of its own for every entity.
      const { bytesPerDay, days } = growthOf(known);
      const more = ((share - 1) * known.bytes) / Math.max(1, known.ageMs / DAY);
      const daysLeft = daysUntilFull(known.limitBytes - known.bytes, {
        bytesPerDay: bytesPerDay + more,
        days,
      });
      // One that is full already has its warning above.
      if (daysLeft)
        warnings.push(
          `With ${idsOf(service, added).join(", ")}, the bucket ${spec.name} will not fit: it would be full in about ${count(Math.ceil(daysLeft), "day")}. ${known.fill.remedy}`,
        );
    }
  }
  if (neededBytes > 0 && !(await canReserve(broker, neededBytes)))
    throw new Error(
      `This will not fit, so nothing was changed: NATS cannot reserve ${describeBytes(neededBytes)} more for ${added.map(({ id }) => id).join(", ")}. ${SERVER_REMEDY}.`,
    );
  return warnings;
}
