import { createServer, type Socket } from "node:net";
import { type Document, deserialize, Long, serialize } from "bson";
import { serveOnLoopback } from "./loopback.ts";

const OP_REPLY = 1;
const OP_QUERY = 2004;
const OP_MSG = 2013;

export interface Mongo {
  /** What it is, for a report. */
  name: string;
  url: string;
  stop(): Promise<void>;
  /** Comes back on the same port with the same data. */
  restart(): Promise<void>;
}

interface Collection {
  documents: Document[];
  unique: Set<string>;
}

const OPERATORS: Record<string, (value: unknown, operand: unknown) => boolean> = {
  $ne: (value, operand) => value !== operand,
  $exists: (value, operand) => (value !== undefined) === operand,
  $type: (value, operand) => typeof value === operand,
};

function matches(document: Document, { $nor = [], ...fields }: Document = {}): boolean {
  const holds = ([field, wanted]: [string, unknown]): boolean =>
    typeof wanted === "object" && wanted !== null
      ? Object.entries(wanted).every(([name, operand]) => OPERATORS[name]?.(document[field], operand))
      : document[field] === wanted;
  return Object.entries(fields).every(holds) && !$nor.some((filter: Document) => matches(document, filter));
}

/** Puts `document` in the place of `old`, or at the end, unless a unique index forbids it. */
function write({ documents, unique }: Collection, document: Document, old?: Document): Document {
  const clash = [...unique].find((field) =>
    documents.some((other) => other !== old && other[field] === document[field]),
  );
  if (clash)
    return { n: 0, writeErrors: [{ index: 0, code: 11_000, errmsg: `E11000 duplicate key in ${clash}` }] };
  if (old) documents[documents.indexOf(old)] = { ...document, _id: old._id };
  else documents.push(document);
  return { n: 1, nModified: 1 };
}

const hello = (): Document => ({
  ismaster: true,
  isWritablePrimary: true,
  minWireVersion: 0,
  maxWireVersion: 21,
});

const COMMANDS: Record<string, (collection: Collection, command: Document) => Document> = {
  hello,
  ismaster: hello,
  ping: () => ({}),
  createindexes({ unique }, { indexes }) {
    for (const index of indexes) if (index.unique) unique.add(Object.keys(index.key).join());
    return {};
  },
  find({ documents }, { filter, limit, find, $db }) {
    const firstBatch = documents.filter((document) => matches(document, filter)).slice(0, limit);
    return { cursor: { id: Long.ZERO, ns: `${$db}.${find}`, firstBatch } };
  },
  insert: (collection, { documents }) => write(collection, documents[0]),
  update(collection, { updates: [{ q, u }] }) {
    const old = collection.documents.find((document) => matches(document, q));
    return old ? write(collection, u, old) : { n: 0, nModified: 0 };
  },
  delete({ documents }, { deletes: [{ q }] }) {
    const index = documents.findIndex((document) => matches(document, q));
    return { n: index === -1 ? 0 : documents.splice(index, 1).length };
  },
};

/**
 * Speaks enough of the wire protocol for the real driver to run single-document operations and unique
 * indexes. It proves the driver calls, not MongoDB's behaviour.
 */
export async function startMongoStandIn(): Promise<Mongo> {
  const collections = new Map<string, Collection>();

  function execute(command: Document): Document {
    const [name = "", target] = Object.entries(command)[0] ?? [];
    const namespace = `${command.$db}.${target}`;
    const collection = collections.get(namespace) ?? { documents: [], unique: new Set() };
    collections.set(namespace, collection);
    const run = COMMANDS[name.toLowerCase()];
    return run
      ? { ...run(collection, command), ok: 1 }
      : { ok: 0, code: 59, errmsg: `no such command: ${name}` };
  }

  function answer(message: Buffer): Buffer {
    const legacy = message.readInt32LE(12) === OP_QUERY;
    const start = legacy ? message.indexOf(0, 20) + 9 : 21;
    const body = serialize(execute(deserialize(message.subarray(start, start + message.readInt32LE(start)))));
    const head = Buffer.alloc(legacy ? 36 : 21);
    head.writeInt32LE(head.length + body.length, 0);
    head.writeInt32LE(message.readInt32LE(4), 8);
    head.writeInt32LE(legacy ? OP_REPLY : OP_MSG, 12);
    if (legacy) head.writeInt32LE(1, 32);
    return Buffer.concat([head, body]);
  }

  function accept(socket: Socket): void {
    let pending = Buffer.alloc(0);
    socket.on("data", (data: Buffer) => {
      pending = Buffer.concat([pending, data]);
      while (pending.length >= 4 && pending.length >= pending.readInt32LE(0)) {
        socket.write(answer(pending.subarray(0, pending.readInt32LE(0))));
        pending = pending.subarray(pending.readInt32LE(0));
      }
    });
  }

  let loopback = await serveOnLoopback(createServer(accept));
  const { port } = loopback;
  return {
    name: "the sandbox's wire-protocol stand-in, not a real MongoDB",
    url: `mongodb://127.0.0.1:${port}/cartwire`,
    stop: () => loopback.stop(),
    async restart(): Promise<void> {
      loopback = await serveOnLoopback(createServer(accept), port);
    },
  };
}
