/** A `java.util.stream` pipeline. `stream-members.ts` has its operations. */
import {
  bindClass,
  classNamed,
  declareClass,
  declareInterface,
  illegalState,
  type JavaIterator,
  JavaObject,
  PullIterator,
  type Value,
} from '../../../values';
import { ITEM_KINDS, type ItemKind } from '../optional';
import { polled, type Pull, pullFrom } from './pulls';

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
    private readonly source: Pull,
    readonly kind: ItemKind,
    /** Shared by every stage of a pipeline. */
    readonly closers: (() => unknown)[],
  ) {
    super();
    this.javaClass = classNamed(pipelineName(kind));
  }

  take(): Pull {
    if (this.isUsed) throw illegalState('stream has already been operated upon or closed');
    this.isUsed = true;
    return polled(this.source);
  }

  /** The next stage of the pipeline. */
  through(stage: (items: Pull) => Pull, kind = this.kind): Stream {
    const items = this.take();
    let staged: Pull | undefined;
    return new Stream(() => (staged ??= stage(items))(), kind, this.closers);
  }

  iterator(): JavaIterator {
    return new PullIterator(this.take());
  }

  close(): void {
    this.isUsed = true;
    for (const closer of this.closers.splice(0)) closer();
  }
}

export function streamOf(items: Iterable<Value> | Pull, kind: ItemKind = ''): Stream {
  return new Stream(typeof items === 'function' ? items : pullFrom(items), kind, []);
}
