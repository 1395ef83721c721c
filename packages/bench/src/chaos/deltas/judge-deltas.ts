import { type MadeDelta, nameOf } from "./make-delta.ts";

/** An outbound message, and the parts that it names as they were found. A missing one is undefined. */
export interface Announcement {
  region: string;
  deltaDate: string;
  parts: Record<string, { text: string; writtenAt: number } | undefined>;
}

type Sent = Omit<MadeDelta, "files">;

function judgeParts(delta: Sent, { parts }: Announcement): string[] {
  return Object.keys({ ...delta.parts, ...parts }).flatMap((path) => {
    if (!(path in parts)) return [`${nameOf(delta)} was announced without ${path}`];
    if (!(path in delta.parts)) return [`${nameOf(delta)} was announced with ${path}, which has no rows`];
    if (!parts[path]) return [`${path} is missing`];
    return parts[path].text === delta.parts[path] ? [] : [`${path} does not hold exactly its rows`];
  });
}

function judgeReading(sent: Sent[], announced: Announcement[]): string[] {
  const due = new Map(sent.map((delta) => [nameOf(delta), delta]));
  const [seen, newest] = [new Set<string>(), new Map<string, string>()];
  const findings: string[] = [];
  for (const announcement of announced) {
    const [name, before] = [nameOf(announcement), newest.get(announcement.region) ?? ""];
    const delta = due.get(name);
    if (seen.has(name)) findings.push(`${name} was announced twice`);
    else if (announcement.deltaDate < before) findings.push(`${name} was announced after ${before}`);
    else newest.set(announcement.region, announcement.deltaDate);
    findings.push(...(delta ? judgeParts(delta, announcement) : [`${name} was never submitted`]));
    seen.add(name);
  }
  return [...findings, ...[...due.keys()].filter((name) => !seen.has(name)).map((name) => `lost ${name}`)];
}

/** The outbound stream is read twice: as its messages come, like a real reader, and again when the run is over. */
export function judgeDeltas(sent: Sent[], atOnce: Announcement[], atEnd: Announcement[]): string[] {
  const first = new Map(atOnce.toReversed().flatMap(({ parts }) => Object.entries(parts)));
  const rewritten = atEnd
    .flatMap(({ parts }) => Object.entries(parts))
    .filter(([path, part]) => part && (first.get(path) ?? part).writtenAt !== part.writtenAt)
    .map(([path]) => `${path} was written again after it had been announced`);
  const findings = new Set([...judgeReading(sent, atOnce), ...judgeReading(sent, atEnd), ...rewritten]);
  return [...findings].map((finding) => `deltas: ${finding}`);
}
