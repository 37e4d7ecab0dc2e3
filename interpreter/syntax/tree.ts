/**
 * The forms of a text, with their offsets. Any text has a tree: what does not balance is listed as a problem.
 * Nothing here recurses, so depth is no limit. White space and comments are the gaps between nodes.
 */
import type { Dialect } from './dialect';
import { clojure } from './dialects/clojure';
import type { Token } from './lexer';

/** Offsets in UTF-16 units. The end is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

interface Child extends Span {
  readonly parent: Parent;
}

export interface Atom extends Child {
  /** `invalid` is a closing bracket that closes nothing, or a `#` that starts nothing. */
  readonly kind: 'string' | 'regex' | 'character' | 'number' | 'keyword' | 'symbol' | 'symbolic' | 'invalid';
  readonly text: string;
  /** False for a string or regex that the text ends inside. */
  readonly closed: boolean;
}

export interface Collection extends Child {
  readonly kind: 'collection';
  /** `(`, `[`, `{`, `#(` or `#{`. */
  readonly opener: string;
  /** False when the closing bracket is missing. */
  readonly closed: boolean;
  readonly children: readonly Node[];
}

/** A marker with what it applies to: `'x`, `#inst "…"`, `^meta x` or `#_x`. */
export interface Marked extends Child {
  readonly kind: 'prefix' | 'meta' | 'discard';
  readonly marker: string;
  /** Whether the form is there. If so it is the last child; metadata and discarded forms come before it. */
  readonly closed: boolean;
  readonly children: readonly Node[];
}

export interface Problem extends Span {
  /** A block comment and a `|name|` count as strings here. */
  readonly kind: 'unclosed' | 'unterminated-string' | 'missing-form' | 'stray';
  /** Whether more text at the end could mend it. */
  readonly awaitsMore: boolean;
}

export interface Tree extends Span {
  readonly kind: 'root';
  readonly text: string;
  readonly dialect: Dialect;
  readonly children: readonly Node[];
  readonly comments: readonly Span[];
  readonly problems: readonly Problem[];
}

export type Node = Atom | Collection | Marked;
export type Parent = Tree | Collection | Marked;

type Growing<Whole> = { -readonly [Key in keyof Whole]: Whole[Key] } & { children: Node[] };

interface Pending {
  readonly node: Growing<Collection> | Growing<Marked>;
  /** How many more forms a marker takes. */
  missing: number;
}

export function closerOf(opener: string): string {
  if (opener.endsWith('(')) return ')';
  return opener.endsWith('[') ? ']' : '}';
}

class Parser {
  private readonly comments: Span[] = [];
  private readonly problems: Problem[] = [];
  private readonly root: Growing<Tree>;
  private readonly pending: Pending[] = [];
  /** Counting the open brackets spares a search of the stack at each stray one. */
  private readonly awaited: Record<string, number> = { ')': 0, ']': 0, '}': 0 };

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
  ) {
    const { comments, problems } = this;
    this.root = { kind: 'root', start: 0, end: text.length, text, dialect, children: [], comments, problems };
  }

  parse(): Tree {
    for (let at = 0; at < this.text.length;) {
      const token = this.dialect.tokenAt(this.text, at);
      this.take(token);
      at = token.end;
    }
    for (let top = this.pending.at(-1); top; top = this.pending.at(-1)) this.abandon(top.node, this.text.length);
    this.problems.sort((a, b) => a.start - b.start);
    return this.root;
  }

  private get parent(): Growing<Tree> | Pending['node'] {
    return this.pending.at(-1)?.node ?? this.root;
  }

  private take(token: Token): void {
    const { kind, start, end } = token;
    if (kind === 'space') return;
    const text = this.text.slice(start, end);
    const { parent } = this;
    if (token.unterminated) this.problems.push({ kind: 'unterminated-string', start, end, awaitsMore: true });
    switch (kind) {
      case 'comment':
        this.comments.push({ start, end });
        return;
      case 'open':
        this.awaited[closerOf(text)]++;
        return this.begin({ kind: 'collection', start, end, parent, opener: text, closed: false, children: [] }, 0);
      case 'prefix':
      case 'meta':
      case 'discard':
        return this.begin(
          { kind, start, end, parent, marker: text, closed: false, children: [] },
          kind === 'meta' ? 2 : 1,
        );
      case 'close':
        return this.awaited[text] > 0 ? this.close(text, start) : this.addAtom('invalid', token, text);
      default:
        return this.addAtom(kind, token, text);
    }
  }

  private begin(node: Pending['node'], missing: number): void {
    this.parent.children.push(node);
    this.pending.push({ node, missing });
  }

  private addAtom(kind: Atom['kind'], { start, end, unterminated }: Token, text: string): void {
    if (kind === 'invalid') this.problems.push({ kind: 'stray', start, end, awaitsMore: false });
    const { parent } = this;
    parent.children.push({ kind, start, end, parent, text, closed: !unterminated });
    this.formEnded(end);
  }

  private close(closer: string, at: number): void {
    for (let top = this.pending.at(-1); top; top = this.pending.at(-1)) {
      const { node } = top;
      if (node.kind === 'collection' && closerOf(node.opener) === closer) {
        node.closed = true;
        return this.finish(node, at + 1);
      }
      this.abandon(node, at);
    }
  }

  /** Ends the innermost pending node at `at`, although it lacks its bracket or its form. */
  private abandon(node: Pending['node'], at: number): void {
    const { start, end } = node;
    const isCollection = node.kind === 'collection';
    this.problems.push({
      kind: isCollection ? 'unclosed' : 'missing-form',
      start,
      end,
      awaitsMore: at === this.text.length,
    });
    this.finish(node, isCollection ? at : (node.children.at(-1)?.end ?? end));
  }

  private finish(node: Pending['node'], end: number): void {
    if (node.kind === 'collection') this.awaited[closerOf(node.opener)]--;
    node.end = end;
    this.pending.pop();
    if (node.kind !== 'discard') this.formEnded(end);
  }

  /** Hands a finished form to the markers that wait for one. A discarded form satisfies none. */
  private formEnded(end: number): void {
    for (let top = this.pending.at(-1); top && top.node.kind !== 'collection'; top = this.pending.at(-1)) {
      if (--top.missing > 0) return;
      top.node.end = end;
      top.node.closed = true;
      this.pending.pop();
      if (top.node.kind === 'discard') return;
    }
  }
}

export function parse(text: string, dialect = clojure): Tree {
  return new Parser(text, dialect).parse();
}

/** `incomplete` text could balance if more were typed at its end; `mismatched` text could not. */
export function balance(text: string, dialect = clojure): 'complete' | 'incomplete' | 'mismatched' {
  const { problems } = parse(text, dialect);
  if (problems.length === 0) return 'complete';
  return problems.every((problem) => problem.awaitsMore) ? 'incomplete' : 'mismatched';
}

export function isMarked(node: Node | Tree): node is Marked {
  return node.kind === 'prefix' || node.kind === 'meta' || node.kind === 'discard';
}

/** The children that the reader would see: those not discarded. */
export function formsOf(parent: Parent): Node[] {
  return parent.children.filter((child) => child.kind !== 'discard');
}

/** The form that a marker applies to, if it is there. */
export function targetOf(marked: Marked): Node | undefined {
  return marked.closed ? marked.children.at(-1) : undefined;
}

function beneath(node: Node, passes: (marked: Marked) => boolean): Node {
  let form = node;
  while (isMarked(form) && passes(form)) {
    const target = targetOf(form);
    if (!target) break;
    form = target;
  }
  return form;
}

/** The form beneath all markers: `x` for `^:private 'x`. */
export function unmarked(node: Node): Node {
  return beneath(node, () => true);
}

export function withoutMeta(node: Node): Node {
  return beneath(node, (marked) => marked.kind === 'meta');
}

export function isList(node: Node | Tree): node is Collection {
  return node.kind === 'collection' && node.opener.endsWith('(');
}

/** The symbol that a list begins with. */
export function headOf(node: Node | Tree): Atom | undefined {
  const first = isList(node) ? node.children.find((child) => child.kind !== 'discard') : undefined;
  const head = first && withoutMeta(first);
  return head?.kind === 'symbol' ? head : undefined;
}

/** Whether a node is a call of `name`, spelled plainly or as `clojure.core/name`. */
export function isCoreCall(node: Node | Tree, name: string): boolean {
  const head = headOf(node)?.text;
  return head === name || head === `clojure.core/${name}`;
}

/** What lies between a collection's brackets. */
export function interiorOf(container: Collection | Tree): Span {
  if (container.kind === 'root') return container;
  return { start: container.start + container.opener.length, end: container.end - (container.closed ? 1 : 0) };
}

/** The index of the first of these ordered spans that ends after `offset`, or their number if none does. */
export function indexAfter(spans: readonly Span[], offset: number): number {
  let low = 0;
  for (let high = spans.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (spans[middle].end > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Every node below `parent`, each before its children, in the order of the text. */
export function* descendants(parent: Parent): Generator<Node> {
  const waiting = parent.children.toReversed();
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    yield node;
    if ('children' in node) for (let i = node.children.length - 1; i >= 0; i--) waiting.push(node.children[i]);
  }
}

/** Whether brackets and quotes pair up. A marker that still lacks its form, as happens while typing, is no fault here. */
export function bracketsBalance(tree: Tree): boolean {
  return tree.problems.every(
    ({ kind, start }) => kind === 'missing-form' || (kind === 'stray' && tree.text[start] === '#'),
  );
}

export function isBlockComment({ text }: Tree, comment: Span): boolean {
  return text.startsWith('#|', comment.start);
}

/** The comment that text typed at `offset` would be part of. */
export function commentAt(tree: Tree, offset: number): Span | undefined {
  const comment: Span | undefined = tree.comments[indexAfter(tree.comments, offset - 1)];
  if (!comment || comment.start >= offset) return undefined;
  const hasEnded = offset === comment.end && isBlockComment(tree, comment);
  return hasEnded && !tree.problems.some(({ start }) => start === comment.start) ? undefined : comment;
}

export function isInComment(tree: Tree, offset: number): boolean {
  return commentAt(tree, offset) !== undefined;
}

/** The `#| |#` comment that holds the cursor. */
export function blockCommentAt(tree: Tree, offset: number): Span | undefined {
  const comment = commentAt(tree, offset);
  return comment && isBlockComment(tree, comment) ? comment : undefined;
}
