/** The numbers, with room for at least `length`. */
export function withRoom(numbers: Int32Array, length: number): Int32Array {
  if (length <= numbers.length) return numbers;
  const larger = new Int32Array(Math.max(2 * length, 8));
  larger.set(numbers);
  return larger;
}

const noNumbers = new Int32Array(0);
const noBytes = Buffer.alloc(0);

/** Texts in the order of their coming, each with the number of a place. A million take a third of what strings would. */
export class PlaceList {
  size = 0;
  protected bytes = noBytes;
  /** For each text, the offset past its bytes and then its place. */
  protected entries: Int32Array = noNumbers;

  add(text: string, place: number): void {
    this.append(this.write(text), place);
  }

  *[Symbol.iterator](): Generator<[text: string, place: number]> {
    for (let at = 0; at < this.size; at++)
      yield [this.bytes.toString('utf8', this.startOf(at), this.startOf(at + 1)), this.entries[2 * at + 1] as number];
  }

  protected startOf(at: number): number {
    return at === 0 ? 0 : (this.entries[2 * at - 2] as number);
  }

  /** Writes a text behind the last one without adding it, and returns the offset past it. */
  protected write(text: string): number {
    const start = this.startOf(this.size);
    const needed = start + 3 * text.length;
    if (needed > this.bytes.length) {
      const larger = Buffer.allocUnsafe(2 * needed);
      this.bytes.copy(larger, 0, 0, start);
      this.bytes = larger;
    }
    return start + this.bytes.write(text, start);
  }

  protected append(end: number, place: number): void {
    this.entries = withRoom(this.entries, 2 * this.size + 2);
    this.entries[2 * this.size] = end;
    this.entries[2 * this.size++ + 1] = place;
  }
}

/** The same with each text once, as a hash table. */
export class PlaceTable extends PlaceList {
  /** Each holds the number of a text plus 1, or 0. At most half are in use. */
  private slots: Int32Array = noNumbers;

  get(text: string): number | undefined {
    const taken = this.size > 0 && this.slots[this.slotOf(this.startOf(this.size), this.write(text))];
    return taken ? this.entries[2 * taken - 1] : undefined;
  }

  /** Replaces the place of a text that it has. */
  override add(text: string, place: number): void {
    if (2 * this.size >= this.slots.length) this.grow();
    const end = this.write(text);
    const slot = this.slotOf(this.startOf(this.size), end);
    const taken = this.slots[slot];
    if (taken) return void (this.entries[2 * taken - 1] = place);
    this.append(end, place);
    this.slots[slot] = this.size;
  }

  has(text: string): boolean {
    return this.get(text) !== undefined;
  }

  *texts(): Generator<string> {
    for (const [text] of this) yield text;
  }

  private grow(): void {
    this.slots = new Int32Array(Math.max(2 * this.slots.length, 8));
    for (let at = 0; at < this.size; at++) this.slots[this.slotOf(this.startOf(at), this.startOf(at + 1))] = at + 1;
  }

  /** The slot that has these bytes, or the free one where they belong. The hash is FNV-1a. */
  private slotOf(start: number, end: number): number {
    const { bytes, slots } = this;
    let hash = 0x811c9dc5;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ (bytes[at] as number), 0x1000193);
    for (let slot = hash ^ (hash >>> 15); ; slot++) {
      const taken = slots[(slot &= slots.length - 1)];
      if (!taken || this.holds(taken - 1, start, end)) return slot;
    }
  }

  private holds(entry: number, start: number, end: number): boolean {
    const shift = this.startOf(entry) - start;
    if (this.startOf(entry + 1) !== end + shift) return false;
    for (let at = start; at < end; at++) if (this.bytes[at] !== this.bytes[at + shift]) return false;
    return true;
  }
}
