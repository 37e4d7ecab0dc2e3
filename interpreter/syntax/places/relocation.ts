/** Finds the forms of an old text in a new one, knowing nothing of the edits between them. */
import { difference, type TextEdit } from '../editing/edits';
import { nodeAround } from '../editing/form-selection';
import { hasLineBreak } from '../lines';
import { indexAfter, isList, type Node, type Parent, type Span, type Tree } from '../tree';
import { remaindersOf } from './block-matching';
import { Pairing, type Guess } from './pairing';
import type { TextVersion } from './text-version';

/** To parse and compare two longer texts could hold up the page for a second. */
const MAX_COMPARED_LENGTH = 400_000;

type Relocator = (span: Span) => Span | undefined;

/** A form with more copies than this is not known by its text, and to trace each copy would hold up the page. */
const MAX_COPIES = 2000;

/** From the top-level form down to the node itself. */
function pathTo(node: Node): Node[] {
  const path = [node];
  for (let { parent } = node; parent.kind !== 'root'; { parent } = parent) path.push(parent);
  return path.reverse();
}

function formAt(tree: Tree, { start, end }: Span): Node | undefined {
  for (let around: Node | Tree = tree; 'children' in around;) {
    const child: Node | undefined = around.children[indexAfter(around.children, start)];
    if (!child || child.start > start) break;
    if (child.start === start && child.end === end) return child;
    around = child;
  }
  return undefined;
}

class Relocation {
  private readonly pairings = new Map<Parent, Map<Parent, Pairing>>();
  private readonly newForms = new Map<number, readonly Node[]>();

  constructor(
    private readonly before: TextVersion,
    private readonly after: TextVersion,
  ) {}

  span(span: Span): Span | undefined {
    if (span.start === span.end) {
      const at = this.cursor(span.start);
      return at === undefined ? undefined : { start: at, end: at };
    }
    const form = formAt(this.before.tree, span);
    if (form) {
      const found = this.form(form);
      return found && { start: found.start, end: found.end };
    }
    const start = this.offset(span.start, 'start');
    if (start === undefined) return undefined;
    const text = this.before.slice(span);
    const end = this.after.text.startsWith(text, start) ? start + text.length : this.offset(span.end, 'end');
    return end !== undefined && end > start ? { start, end } : undefined;
  }

  /** Goes down from the top, and at each level asks what became of the form that holds the one that is sought. */
  private form(sought: Node): Node | undefined {
    let holder: Node | Tree | undefined = this.after.tree;
    let nearest: Node | Tree = holder;
    for (const form of pathTo(sought)) {
      const pairing: Pairing | undefined =
        holder && 'children' in holder ? this.pairing(form.parent, holder) : undefined;
      const successor: Node | undefined = pairing?.successorOf(form);
      const guess: Guess | undefined = pairing?.guessOf(form);
      // A form that was wrapped, raised or moved to another depth has no successor among its siblings.
      holder = successor && !guess ? successor : (this.copyOf(form, nearest, guess !== 'likeness') ?? successor);
      nearest = holder ?? nearest;
    }
    return holder?.kind === 'root' ? undefined : holder;
  }

  /** An equal form that is new: the first one in `around`, or else the only one in the whole text. */
  private copyOf(form: Node, around: Node | Tree, mayBeAnywhere: boolean): Node | undefined {
    const copies = this.newFormsWith(this.before.fingerprintOf(form));
    const near = around.kind === 'root' ? undefined : copies.at(indexAfter(copies, around.start));
    if (near && near.start >= around.start && near.end <= around.end) return near;
    // A symbol or a vector of parameters that turns up in another function is there by chance.
    const isDistinctive = 'children' in form && (isList(form) || form.parent.kind === 'root');
    return isDistinctive && (mayBeAnywhere || around.kind === 'root') && copies.length === 1 ? copies[0] : undefined;
  }

  private newFormsWith(fingerprint: number): readonly Node[] {
    const equal = this.after.formsWith(fingerprint);
    if (equal.length > MAX_COPIES) return [];
    const forms = this.newForms.get(fingerprint) ?? equal.filter((each) => this.isNew(each));
    this.newForms.set(fingerprint, forms);
    return forms;
  }

  /** Whether a form of the new text is not accounted for by an equal one of the old. */
  private isNew(form: Node): boolean {
    let predecessor: Node | Tree | undefined = this.before.tree;
    for (const step of pathTo(form)) {
      if (!('children' in predecessor)) return true;
      predecessor = this.pairing(predecessor, step.parent).predecessorOf(step);
      if (!predecessor) return true;
      if (this.before.fingerprintOf(predecessor) === this.after.fingerprintOf(step)) return false;
    }
    return true;
  }

  private pairing(oldParent: Parent, newParent: Parent): Pairing {
    const known = this.pairings.get(oldParent) ?? new Map<Parent, Pairing>();
    const pairing = known.get(newParent) ?? new Pairing(this.before, oldParent, this.after, newParent);
    this.pairings.set(oldParent, known.set(newParent, pairing));
    return pairing;
  }

  /** A cursor whose form is gone stays in the form around that. */
  private cursor(offset: number): number | undefined {
    let found = this.offset(offset, 'start');
    let around = nodeAround(this.before.tree, offset);
    for (; found === undefined && around.kind !== 'root'; around = around.parent) found = this.form(around)?.start;
    return found;
  }

  /** Between two forms that touch, `edge` says whether the offset is the start of one or the end of the other. */
  private offset(offset: number, edge: 'start' | 'end'): number | undefined {
    const around = nodeAround(this.before.tree, offset);
    if (!('children' in around)) {
      const atom = this.form(around);
      return atom && Math.min(atom.start + offset - around.start, atom.end);
    }
    const index = indexAfter(around.children, offset);
    const [previous, next]: (Node | undefined)[] = [around.children[index - 1], around.children[index]];
    const isAtEnd = previous?.end === offset && (edge === 'end' || next?.start !== offset);
    if (previous && isAtEnd) return this.form(previous)?.end;
    if (next?.start === offset) return this.form(next)?.start;
    return this.offsetBetween(offset, previous, next);
  }

  /** In white space or a comment, an offset keeps its distance from a form beside it. */
  private offsetBetween(offset: number, previous: Node | undefined, next: Node | undefined): number | undefined {
    const { text } = this.before;
    const [end, start] = [previous && this.form(previous)?.end, next && this.form(next)?.start];
    const [lead, trail] = [text.slice(previous?.end ?? offset, offset), text.slice(offset, next?.start ?? offset)];
    const afterPrevious = end !== undefined && this.after.text.startsWith(lead, end) ? end + lead.length : undefined;
    const beforeNext = start !== undefined && this.after.text.endsWith(trail, start) ? start - trail.length : undefined;
    const endsTheLine = previous && !hasLineBreak(text, previous.end, offset);
    return endsTheLine ? (afterPrevious ?? end ?? beforeNext) : (beforeNext ?? afterPrevious ?? start ?? end);
  }
}

/** For texts that are too long to compare form by form. It follows what lies before, after or around all that changed. */
function aroundChange({ start, end, text }: TextEdit): Relocator {
  const growth = text.length - (end - start);
  return (span) => {
    if (span.end <= start) return span;
    if (span.start >= end) return { start: span.start + growth, end: span.end + growth };
    return span.start < start && span.end > end ? { start: span.start, end: span.end + growth } : undefined;
  };
}

function areComparable(before: TextVersion, after: TextVersion): boolean {
  return Math.max(before.text.length, after.text.length) <= MAX_COMPARED_LENGTH;
}

function wholeTextRelocator(before: TextVersion, after: TextVersion): Relocator {
  if (!areComparable(before, after)) return aroundChange(difference(before.text, after.text));
  const relocation = new Relocation(before, after);
  return (span) => relocation.span(span);
}

function relocatorOf(before: TextVersion, after: TextVersion): Relocator {
  const remainders = areComparable(before, after) ? undefined : remaindersOf(before, after);
  if (!remainders) return wholeTextRelocator(before, after);
  const [old, now] = remainders;
  const inRemainders = wholeTextRelocator(old.version, now.version);
  return (span) => old.follow(span, now, inRemainders);
}

/** Many spans are taken from one text to the same other, and share the work. It is kept while both texts are. */
const relocations = new WeakMap<TextVersion, WeakMap<TextVersion, Relocator>>();

/**
 * Where a form, a stretch of text or a cursor of the old text is in the new. Undefined when it is gone.
 * A form is known by its text, a definition by its name, and failing those by its likeness to a form in its place.
 */
export function relocate(span: Span, before: TextVersion, after: TextVersion): Span | undefined {
  if (before.text === after.text) return span;
  const known = relocations.get(after) ?? new WeakMap<TextVersion, Relocator>();
  const relocator = known.get(before) ?? relocatorOf(before, after);
  relocations.set(after, known.set(before, relocator));
  return relocator(span);
}
