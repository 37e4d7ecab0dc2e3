/** The operations with which `for` and libraries work a chunk at a time. */
import {
  ArrayChunk,
  cast,
  caster,
  ChunkedCons,
  exception,
  type IChunk,
  implement,
  isChunkedSeq,
  isSeq,
  JavaObject,
  nullPointer,
  toInt,
  type Value,
} from '../../values';
import { defn } from '../declare';

class ChunkBuffer extends JavaObject {
  static {
    implement(this, 'clojure.lang.ChunkBuffer', 'Counted');
  }

  private items: Value[] | null = [];

  constructor(private readonly capacity: number) {
    super();
  }

  private openItems(): Value[] {
    if (this.items === null) throw nullPointer('The chunk of this buffer has been taken');
    return this.items;
  }

  add(item: Value): null {
    const items = this.openItems();
    if (items.length >= this.capacity)
      throw exception(
        'ArrayIndexOutOfBoundsException',
        `Index ${items.length} out of bounds for length ${this.capacity}`,
      );
    items.push(item);
    return null;
  }

  chunk(): IChunk {
    const chunk = new ArrayChunk(this.openItems());
    this.items = null;
    return chunk;
  }

  count(): number {
    return this.items?.length ?? 0;
  }
}

const asChunkedSeq = caster('IChunkedSeq', isChunkedSeq);
const asChunk = caster<IChunk>('IChunk');
const asSeq = caster('ISeq', isSeq);

defn(
  'chunk-buffer',
  '[capacity]',
  'An empty buffer from which to make a chunk of at most capacity items.',
  (capacity: Value) => new ChunkBuffer(toInt(capacity)),
);
defn('chunk-append', '[b x]', 'Adds x to the chunk buffer b.', (buffer: Value, item: Value) =>
  cast(buffer, ChunkBuffer).add(item),
);
defn('chunk', '[b]', 'The items of the chunk buffer b as a chunk. The buffer cannot be used again.', (buffer: Value) =>
  cast(buffer, ChunkBuffer).chunk(),
);
defn('chunk-first', '[s]', 'The first chunk of the chunked seq s.', (items: Value) =>
  asChunkedSeq(items).chunkedFirst(),
);
defn(
  'chunk-rest',
  '[s]',
  'What follows the first chunk of s, which may be empty.',
  { seqResult: 'rest' },
  (items: Value) => asChunkedSeq(items).chunkedMore(),
);
defn('chunk-next', '[s]', 'What follows the first chunk of s, or nil.', { seqResult: 'rest' }, (items: Value) =>
  asChunkedSeq(items).chunkedNext(),
);
defn('chunked-seq?', '[s]', 'Whether s is a seq that can give its items a chunk at a time.', isChunkedSeq);
defn(
  'chunk-cons',
  '[chunk rest]',
  'A seq of the items of chunk, followed by those of rest.',
  { seqResult: 'cons' },
  (head: Value, tail: Value) => {
    const chunk = head instanceof ArrayChunk ? head : asChunk(head);
    return chunk.count() === 0 ? tail : new ChunkedCons(chunk, tail === null ? null : asSeq(tail));
  },
);
