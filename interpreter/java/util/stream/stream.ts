/** A `java.util.stream` pipeline. `stream-members.ts` has its operations. */
import {
  bindClass,
  classNamed,
  declareClass,
  declareInterface,
  illegalState,
  type JavaIterator,
  JavaObject,
  tick,
  type Value,
} from '../../../values';
import { iteratorOver } from '../collections/iterators';
import { ITEM_KINDS, type ItemKind } from '../optional';

declareInterface('java.util.stream.BaseStream', 'AutoCloseable');

const pipelineName = (kind: ItemKind): string => `java.util.stream.${kind || 'Reference'}Pipeline$Head`;

for (const kind of ITEM_KINDS)
  declareClass(pipelineName(kind), declareInterface(`java.util.stream.${kind}Stream`, 'BaseStream').name);

/** A stream is lazy and sequential, and can be used once. */
export class Stream extends JavaObject {
  static {
    bindClass(this, classNamed(pipelineName('')));
  }

  private isUsed = false;

  constructor(
    private readonly source: Iterable<Value>,
    readonly kind: ItemKind,
    /** Shared by every stage of a pipeline. */
    readonly closers: (() => unknown)[],
  ) {
    super();
    this.javaClass = classNamed(pipelineName(kind));
  }

  take(): Iterable<Value> {
    if (this.isUsed) throw illegalState('stream has already been operated upon or closed');
    this.isUsed = true;
    return polled(this.source);
  }

  /** The next stage of the pipeline. */
  through(stage: (items: Iterable<Value>) => Iterable<Value>, kind = this.kind): Stream {
    const items = this.take();
    return new Stream({ [Symbol.iterator]: () => stage(items)[Symbol.iterator]() }, kind, this.closers);
  }

  iterator(): JavaIterator {
    return iteratorOver(this.take());
  }

  close(): void {
    this.isUsed = true;
    for (const closer of this.closers.splice(0)) closer();
  }
}

function* polled(items: Iterable<Value>): Generator<Value> {
  for (const item of items) {
    tick();
    yield item;
  }
}

export function streamOf(items: Iterable<Value>, kind: ItemKind = ''): Stream {
  return new Stream(items, kind, []);
}
