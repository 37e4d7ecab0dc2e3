/** The entries of a hash map, and the walk over them. */
import { illegalState, implement, JavaObject, type Value } from '../../../values';
import { concurrentChange, noSuchElement, type Versioned } from './iterators';
import { Entry } from './maps';

export class Node extends Entry {
  static {
    implement(this, 'java.util.HashMap$Node', 'Map$Entry');
  }

  /** The next in its bucket. */
  next: Node | null = null;
  /** Its neighbours in the order of a `LinkedHashMap`. */
  before: Node | null = null;
  after: Node | null = null;

  constructor(
    key: Value,
    value: Value,
    readonly hash: number,
  ) {
    super(key, value);
  }
}

/** The first node of each bucket. */
export type Table = (Node | null | undefined)[];

export function chainFrom(first: Table[number]): Node[] {
  const chain: Node[] = [];
  for (let node = first; node; node = node.next) chain.push(node);
  return chain;
}

interface NodeOwner extends Versioned {
  /** The first node comes after null. */
  nodeAfter(node: Node | null): Node | null;
  discard(node: Node): void;
}

/** It keeps one node ahead, so that the latest can be removed. */
export class NodeIterator extends JavaObject {
  static {
    implement(this, 'java.util.HashMap$HashIterator', 'Iterator');
  }

  private upcoming: Node | null;
  private latest: Node | null = null;
  private version: number;

  constructor(
    private readonly owner: NodeOwner,
    private readonly project: (entry: Entry) => Value,
  ) {
    super();
    this.version = owner.version;
    this.upcoming = owner.nodeAfter(null);
  }

  hasNext(): boolean {
    return this.upcoming !== null;
  }

  next(): Value {
    const { owner, upcoming } = this;
    if (this.version !== owner.version) throw concurrentChange();
    if (upcoming === null) throw noSuchElement();
    this.latest = upcoming;
    this.upcoming = owner.nodeAfter(upcoming);
    return this.project(upcoming);
  }

  remove(): void {
    if (this.latest === null) throw illegalState(null);
    this.owner.discard(this.latest);
    this.latest = null;
    this.version = this.owner.version;
  }
}
