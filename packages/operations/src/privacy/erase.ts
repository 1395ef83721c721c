import {
  CDS_PROFILES,
  decodeFrame,
  digestOf,
  EXPORT_CURSORS,
  isoTime,
  ORDER_ARCHIVE,
  ORDER_FILES,
  orderFileKey,
  Receipt,
  Tracking,
} from "@cartwire/contracts";
import { type Broker, ERASURE_LAG_MS, type Erased, Erasures, readStream, sleep } from "@cartwire/runtime";
import { z } from "zod";
import { audit } from "../audit.ts";
import { operation, type Session } from "../operation.ts";
import { deliveriesOf } from "./deliveries.ts";
import { awaitOverflow, findPerson, Who } from "./person.ts";

/** The streams whose messages hold payloads. The privacy queue holds only the request, and lets go of it itself. */
const HOLDS_PAYLOADS = /^(INBOX|DEAD_LETTERS|REJECTED|TENANT_LOG|STAGED_.*|QUEUE_(?!privacy$|notifier$).*)$/;

const AnyHead = Tracking.partial().extend({ shop: z.string().optional() });
type AnyHead = z.infer<typeof AnyHead>;

/** Whom or what an erasure is about. */
interface Target {
  store?: string;
  marks: Erased[];
  customerIds: string[];
  /** The keys of the CDS profiles. */
  profiles: string[];
  matches(head: AnyHead, data: Buffer): boolean;
}

async function personTarget(broker: Broker, who: Who): Promise<Target> {
  const { person } = await findPerson(broker, who);
  const { customerIds, emails, entityIds, eventIds } = person;
  const marks = (kind: Erased[0], values: Set<string>): Erased[] => [...values].map((value) => [kind, value]);
  return {
    store: who.store,
    marks: [...marks("customer", customerIds), ...marks("email", emails), ...marks("entity", entityIds)],
    customerIds: [...customerIds],
    profiles: [...customerIds].map((id) => `${who.store ?? "*"}.${digestOf(id)}.*`),
    matches({ store, eventId = "", event, entityId = "" }, data) {
      if (store && store !== (who.store ?? store)) return false;
      return (
        eventIds.has(eventId) ||
        (event?.startsWith("customer.") ? customerIds : entityIds).has(entityId) ||
        person.isNamedIn(data)
      );
    },
  };
}

function shopTarget({ id, domain }: { id: string; domain: string }): Target {
  const matches = ({ store, shop }: AnyHead): boolean =>
    store === id || shop?.toLowerCase().includes(domain) === true;
  return { store: id, marks: [["shop", ""]], customerIds: [], profiles: [`${id}.>`], matches };
}

function headOf(data: Uint8Array): AnyHead {
  try {
    return decodeFrame(AnyHead, data).head;
  } catch {
    return {};
  }
}

/** Overwrites every matching message, and notes it in `removed`. Gives the subjects that they had. */
async function sweep(broker: Broker, target: Target, removed: Receipt["removed"]): Promise<string[]> {
  const subjects: string[] = [];
  async function remove(stream: string, seq: number, subject: string): Promise<void> {
    if (!(await broker.erase(stream, seq))) return;
    removed[stream] = (removed[stream] ?? 0) + 1;
    subjects.push(subject);
  }

  for await (const stream of broker.manager.streams.names()) {
    for await (const { seq, subject, data } of HOLDS_PAYLOADS.test(stream)
      ? readStream(broker, stream, { batch: 64 })
      : []) {
      if (target.matches(headOf(data), Buffer.from(data.buffer, data.byteOffset, data.length)))
        await remove(stream, seq, subject);
    }
  }
  const profiles = await broker.bucket(CDS_PROFILES);
  for (const filter of target.profiles) {
    for (const { key, revision } of await profiles.list(filter))
      await remove(`KV_${CDS_PROFILES.name}`, revision, key);
  }
  return subjects;
}

/** A file that is built and not yet sent is thrown away. Moving the cursor also voids a build that is under way. */
async function rebuildPendingFiles(broker: Broker, subjects: Set<string>): Promise<string[]> {
  const cursors = await broker.bucket(EXPORT_CURSORS);
  const rebuilt: string[] = [];
  for (const { key, value, revision } of await cursors.list()) {
    const { closed } = value;
    if (!closed || closed.file?.sentAt || !subjects.has(`cartwire.staged.${key}`)) continue;
    if (!(await cursors.swap(key, { ...value, closed: { ...closed, file: undefined } }, revision))) {
      return [...rebuilt, ...(await rebuildPendingFiles(broker, subjects))];
    }
    subjects.delete(`cartwire.staged.${key}`);
    rebuilt.push(closed.name);
    if (!closed.file) continue;
    await (await broker.bucket(ORDER_FILES)).delete(orderFileKey(closed.file));
    await (await broker.objects(ORDER_ARCHIVE)).delete(closed.file.object);
  }
  return rebuilt;
}

/** Shuts the way back in first, then sweeps until a sweep finds nothing, since a message can move while it is sought. */
export async function erase(
  session: Session,
  subject: Who | { shop: { id: string; domain: string } },
): Promise<Receipt> {
  const { broker, clock } = session;
  await awaitOverflow(broker);
  const target = "shop" in subject ? shopTarget(subject.shop) : await personTarget(broker, subject);
  await new Erasures(broker, await session.keys()).add(target.store, target.marks, isoTime(clock.now()));
  await sleep(2 * ERASURE_LAG_MS);

  const removed: Receipt["removed"] = {};
  const rebuiltFiles = new Set<string>();
  for (
    let subjects = await sweep(broker, target, removed);
    subjects.length > 0;
    subjects = await sweep(broker, target, removed)
  ) {
    for (const name of await rebuildPendingFiles(broker, new Set(subjects))) rebuiltFiles.add(name);
  }

  const deliveries = await deliveriesOf(broker, (step) => target.matches(step, Buffer.alloc(0)));
  const receipt = {
    store: target.store,
    customerIds: target.customerIds,
    removed,
    ...deliveries,
    rebuiltFiles: [...rebuiltFiles],
  };
  await audit(session, "shop" in subject ? "privacy erase shop" : "privacy erase", {}, receipt);
  return receipt;
}

export const erasePerson = operation({
  summary: "Erase one person from every stream, bucket and unsent file, for good.",
  access: "admin",
  input: Who,
  output: Receipt,
  run: erase,
});
