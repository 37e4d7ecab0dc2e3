/**
 * The memory that kernels share: slots for the values that go in and out, and then copies of arrays and strings. A run
 * that fails has changed only the copies.
 */
import {
  Byte,
  Char,
  char,
  Double,
  highWord,
  Integer,
  JavaArray,
  type Long,
  longOfWords,
  lowWord,
  type NarrowInt,
  Short,
  type Value,
} from '../../values';
import { decline, elementOf, isArray, type Kind, kindOf, widthOf } from './kinds';
import { newMemory, PAGE_BYTES } from './wasm';

export const FUEL_PLACE = 0;
const MAX_SLOTS = 1000;

export const placeOfSlot = (slot: number): number => (slot < MAX_SLOTS ? 8 * (slot + 1) : decline());

const COPIES_PLACE = placeOfSlot(MAX_SLOTS - 1) + 8;

/** Beyond this size, the copies would add too much to the program's memory. */
const MAX_BYTES = 2 ** 28;

const NARROW_BOXES: Partial<Record<Kind, new (value: number) => Value>> = { int: Integer, short: Short, byte: Byte };

const bytesIn = (cells: ArrayBufferView): Uint8Array =>
  new Uint8Array(cells.buffer, cells.byteOffset, cells.byteLength);

export class Workspace {
  readonly memory = newMemory();
  /** This caches the function of each module that has been instantiated with this memory. */
  readonly functions = new WeakMap<object, () => number>();
  /** Copying has cost about the time of so many loop iterations since `clear`. */
  cost = 0;
  /** The kernel declines before copying costs more than this. */
  allowance = 0;
  private words = new Int32Array(this.memory.buffer);
  private doubles = new Float64Array(this.memory.buffer);
  private bytes = Buffer.from(this.memory.buffer);
  private end = COPIES_PLACE;
  private readonly others: Value[] = [];
  private readonly places = new Map<JavaArray, number>();
  private readonly originals = new Map<number, JavaArray | string>();

  get fuelLeft(): number {
    return this.words[FUEL_PLACE / 4];
  }

  get size(): number {
    return this.bytes.length;
  }

  clear(): void {
    this.cost = this.others.length = 0;
    if (this.end === COPIES_PLACE) return;
    this.end = COPIES_PLACE;
    this.places.clear();
    this.originals.clear();
  }

  put(place: number, value: Value, kind: Kind): void {
    if (kind === 'long') this.putWords(place, highWord(value as Long), lowWord(value as Long));
    else if (kind === 'double') this.doubles[place / 8] = (value as Double).value;
    else if (kind === 'char') this.putWords(place, 0, (value as Char).code);
    else if (kind === 'boolean' || kind === 'nil') this.putWords(place, 0, Number(value));
    else if (kind === 'other') this.putWords(place, 0, this.others.push(value) - 1);
    else if (typeof value === 'string') this.putWords(place, value.length, this.copyOfText(value));
    else if (value instanceof JavaArray) this.putWords(place, value.length, this.copyOf(value, elementOf(kind)));
    else this.put(place, (value as NarrowInt).value, 'long');
  }

  take(place: number, kind: Kind): Value {
    const low = this.words[place / 4];
    if (kind === 'long') return longOfWords(this.words[place / 4 + 1], low);
    if (kind === 'double') return new Double(this.doubles[place / 8]);
    if (kind === 'boolean') return low !== 0;
    if (kind === 'char') return char(low);
    if (kind === 'other') return this.others[low];
    if (kind === 'string' || isArray(kind)) return this.originals.get(low) ?? null;
    const box = NARROW_BOXES[kind];
    return box ? new box(low) : null;
  }

  /** Gives the arrays of these kinds the contents of their copies. */
  writeBack(kinds: ReadonlySet<Kind>): void {
    if (kinds.size === 0) return;
    for (const [array, place] of this.places) {
      const { stored } = array;
      const kind = kindOf(array);
      if (!kinds.has(kind)) continue;
      if (kind === '[long') this.writeBackLongs(array, place);
      else if (!Array.isArray(stored)) bytesIn(stored).set(this.bytes.subarray(place, place + stored.byteLength));
    }
  }

  private writeBackLongs(array: JavaArray, place: number): void {
    const { words } = this;
    for (let at = 0, word = place / 4; at < array.length; at++, word += 2) {
      const low = words[word];
      if (words[word + 1] === low >> 31) array.stored[at] = low;
      else array.set(at, longOfWords(words[word + 1], low));
    }
  }

  private putWords(place: number, high: number, low: number): void {
    this.words[place / 4] = low;
    this.words[place / 4 + 1] = high;
  }

  /** Even an empty array has a place of its own, by which it is known again. */
  private allocate(original: JavaArray | string, element: Kind): number {
    const [place, size] = [this.end, original.length * 2 ** widthOf(element)];
    // What has no typed array of the same layout is copied an item at a time.
    const isBulk = typeof original === 'string' || (element !== 'long' && !Array.isArray(original.stored));
    this.cost += 50 + (isBulk ? size / 8 : 3 * original.length);
    if (this.cost > this.allowance || place + size > MAX_BYTES) decline();
    this.end += (size + 8) & ~7;
    if (this.end > this.size) {
      this.memory.grow(Math.ceil((Math.min(1.5 * this.end, MAX_BYTES + 8) - this.size) / PAGE_BYTES));
      const { buffer } = this.memory;
      [this.words, this.doubles, this.bytes] = [new Int32Array(buffer), new Float64Array(buffer), Buffer.from(buffer)];
    }
    this.originals.set(place, original);
    return place;
  }

  private copyOfText(text: string): number {
    const place = this.allocate(text, 'char');
    this.bytes.write(text, place, 'utf16le');
    return place;
  }

  /** An array that is reached twice is copied once, so that a change shows through both. */
  private copyOf(array: JavaArray, element: Kind): number {
    let place = this.places.get(array);
    if (place !== undefined) return place;
    this.places.set(array, (place = this.allocate(array, element)));
    const { stored, length } = array;
    if (element !== 'long' && !Array.isArray(stored)) {
      this.bytes.set(bytesIn(stored), place);
      return place;
    }
    for (let at = 0; at < length; at++) {
      const item = stored[at];
      if (element === 'long') this.putWords(place + 8 * at, highWord(item as Long), lowWord(item as Long));
      else this.put(place + 8 * at, item, kindOf(item) === element ? element : decline());
    }
    return place;
  }
}
