/**
 * Bencode is nREPL's wire format. The packages for it decode whole buffers only, and a socket gives pieces of any size.
 */

export type Bencoded = string | number | readonly Bencoded[] | Dictionary;
/** An undefined entry is left out. */
export type Dictionary = { readonly [key: string]: Bencoded | undefined };

/** No message of nREPL's nests nearly so deep. */
const MAX_DEPTH = 100;
/** This is enough for a 64-bit integer with its sign. */
const MAX_DIGITS = 20;
/**
 * Each item counts for this much on top of its bytes, since a list of tiny items takes far more memory than its
 * encoding.
 */
const ITEM_COST = 16;

export function encode(value: Bencoded): string {
  if (typeof value === 'string') return `${Buffer.byteLength(value)}:${value}`;
  if (typeof value === 'number') return `i${Math.trunc(value)}e`;
  if (Array.isArray(value)) return `l${value.map(encode).join('')}e`;
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return `d${entries.map(([key, item]) => (item === undefined ? '' : encode(key) + encode(item))).join('')}e`;
}

function dictionaryOf(items: Bencoded[]): Dictionary {
  const entries: [string, Bencoded][] = [];
  for (let at = 0; at < items.length; at += 2) {
    const key = items[at];
    if (typeof key !== 'string' || at + 1 === items.length) throw new Error('a dictionary is malformed');
    entries.push([key, items[at + 1]]);
  }
  return Object.fromEntries(entries);
}

/** Takes a stream of dictionaries piece by piece, and looks at each byte once. After it throws, it is of no more use. */
export class Decoder {
  private readonly open: { isDictionary: boolean; items: Bencoded[] }[] = [];
  /** This holds an integer from its `i` on, or the length of a string. */
  private numeral = '';
  private text: { missing: number; pieces: Buffer[] } | undefined;
  private size = 0;

  constructor(
    private readonly maxBytes: number,
    private readonly onMessage: (message: Dictionary) => void,
  ) {}

  take(chunk: Buffer): void {
    for (let at = 0; at < chunk.length;) {
      if (!this.text) {
        this.takeMark(String.fromCharCode(chunk[at++]));
        continue;
      }
      const piece = chunk.subarray(at, at + this.text.missing);
      const { pieces } = this.text;
      pieces.push(piece);
      at += piece.length;
      if ((this.text.missing -= piece.length) > 0) return;
      this.text = undefined;
      this.add(Buffer.concat(pieces).toString());
    }
  }

  private takeMark(mark: string): void {
    if (this.open.length === 0 && mark !== 'd') throw new Error('a message is not a dictionary');
    if (this.numeral !== '' || /[\di]/.test(mark)) return this.takeNumeral(this.numeral + mark);
    if (mark === 'd' || mark === 'l') {
      if (this.open.push({ isDictionary: mark === 'd', items: [] }) > MAX_DEPTH)
        throw new Error('a message is too deep');
      return;
    }
    const closed = mark === 'e' ? this.open.pop() : undefined;
    if (!closed) throw new Error(`${JSON.stringify(mark)} starts no value`);
    if (this.open.length > 0) return this.add(closed.isDictionary ? dictionaryOf(closed.items) : closed.items);
    this.size = 0;
    this.onMessage(dictionaryOf(closed.items));
  }

  private takeNumeral(numeral: string): void {
    this.numeral = '';
    if (/^i-?\d+e$/.test(numeral)) return this.add(Number(numeral.slice(1, -1)));
    if (/^\d+:$/.test(numeral)) {
      const length = Number(numeral.slice(0, -1));
      this.count(length);
      if (length === 0) return this.add('');
      this.text = { missing: length, pieces: [] };
    } else if (/^(i-?)?\d*$/.test(numeral) && numeral.length <= MAX_DIGITS + 1) this.numeral = numeral;
    else throw new Error(`${JSON.stringify(numeral)} is not a number`);
  }

  private add(value: Bencoded): void {
    this.count(ITEM_COST);
    this.open.at(-1)?.items.push(value);
  }

  private count(bytes: number): void {
    if ((this.size += bytes) > this.maxBytes) throw new Error(`a message is larger than ${this.maxBytes} bytes`);
  }
}
