const CHUNK_BYTES = 256 * 1024;

/**
 * Short texts, kept as bytes outside the heap. On the heap each would also cost a header, and the collector would
 * let garbage grow in proportion to them all.
 */
export class TextStore {
  private readonly chunks: Buffer[] = [];
  private used = CHUNK_BYTES;

  /** Gives the place by which to read it. The text must have no line break. */
  add(text: string): number {
    const line = `${text}\n`;
    const size = Buffer.byteLength(line);
    if (this.used + size > CHUNK_BYTES) {
      this.chunks.push(Buffer.allocUnsafeSlow(Math.max(size, CHUNK_BYTES)));
      this.used = 0;
    }
    const place = (this.chunks.length - 1) * CHUNK_BYTES + this.used;
    this.used += (this.chunks.at(-1) as Buffer).write(line, this.used);
    return place;
  }

  at(place: number): string {
    const [chunk, start] = [this.chunks[Math.floor(place / CHUNK_BYTES)] as Buffer, place % CHUNK_BYTES];
    return chunk.toString("utf8", start, chunk.indexOf(0x0a, start));
  }
}
