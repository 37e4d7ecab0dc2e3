/** Which of the forms in a list, or at the top of a file, became which. */
import { groupBy } from '../../base/group-by';
import { isList, type Node, type Parent } from '../tree';
import { definedName, likeness, wordsOf } from './likeness';
import type { TextVersion } from './text-version';

/** How alike two forms must be to count as one that was edited. Lower values follow more edits, and more strangers. */
const LEAST_LIKENESS = { edited: { inPlace: 1 / 2, moved: 3 / 4 }, renamed: { inPlace: 2 / 3, moved: 9 / 10 } };

/** Where a great many forms have changed, each is compared with fewer of its neighbours, or none, to stay within this. */
const MAX_COMPARISONS = 20_000;

/** The children of one of the two parents. */
class Side {
  readonly partners = new Map<Node, Node>();
  readonly forms: readonly Node[];

  constructor(
    readonly version: TextVersion,
    readonly parent: Parent,
  ) {
    this.forms = parent.children;
  }

  get unpaired(): Node[] {
    return this.forms.filter((form) => !this.partners.has(form));
  }

  byFingerprint(): Map<number, Node[]> {
    return groupBy(this.unpaired, (form) => this.version.fingerprintOf(form));
  }

  byName(): Map<string, Node[]> {
    return groupBy(this.unpaired, (form) => definedName(form, this.version));
  }

  /** Lines and columns are counted from the parent's start, so that a move of the parent changes nothing. */
  depthOf({ start }: Node): { lines: number; column: number } {
    const [own, outer] = [start, this.parent.start].map((offset) => this.version.lines.positionAt(offset));
    return { lines: own.line - outer.line, column: own.line === outer.line ? own.column - outer.column : own.column };
  }

  /** For each unpaired form, the paired ones that come last before it and first after it. */
  gaps(): Map<Node, Gap> {
    const gaps = new Map<Node, Gap>();
    let gap: Gap = { forms: [] };
    for (const form of this.forms) {
      if (this.partners.has(form)) {
        gap.next = form;
        gap = { previous: form, forms: [] };
      } else gaps.set(form, gap).get(form)?.forms.push(form);
    }
    return gaps;
  }
}

export type Guess = 'likeness' | 'position';

/** A run of unpaired forms. */
interface Gap {
  previous?: Node;
  next?: Node;
  readonly forms: Node[];
}

function kindOf(node: Node): string {
  return 'opener' in node ? node.opener : 'marker' in node ? node.marker : node.kind;
}

export class Pairing {
  private readonly old: Side;
  private readonly now: Side;
  /** The old forms that were not paired by their text or their name. */
  private readonly guesses = new Map<Node, Guess>();

  constructor(before: TextVersion, oldParent: Parent, after: TextVersion, newParent: Parent) {
    this.old = new Side(before, oldParent);
    this.now = new Side(after, newParent);
    this.pairUnique(this.old.byFingerprint(), this.now.byFingerprint());
    this.pairUnique(this.old.byName(), this.now.byName());
    this.pairNeighbours(1);
    this.pairNeighbours(-1);
    this.pairNearest(this.old.byFingerprint(), this.now.byFingerprint());
    this.pairNearest(this.old.byName(), this.now.byName());
    this.pairAlike();
    this.pairByPosition();
  }

  successorOf(oldForm: Node): Node | undefined {
    return this.old.partners.get(oldForm);
  }

  predecessorOf(newForm: Node): Node | undefined {
    return this.now.partners.get(newForm);
  }

  guessOf(oldForm: Node): Guess | undefined {
    return this.guesses.get(oldForm);
  }

  private pair(oldForm: Node, newForm: Node): void {
    this.old.partners.set(oldForm, newForm);
    this.now.partners.set(newForm, oldForm);
  }

  private guess(oldForm: Node, newForm: Node, by: Guess): void {
    if (this.old.partners.has(oldForm) || this.now.partners.has(newForm)) return;
    this.pair(oldForm, newForm);
    this.guesses.set(oldForm, by);
  }

  private pairUnique<Key>(old: Map<Key, Node[]>, now: Map<Key, Node[]>): void {
    for (const [key, forms] of old) {
      const others = now.get(key);
      if (forms.length === 1 && others?.length === 1) this.pair(forms[0], others[0]);
    }
  }

  /** Of several equal forms, the one that is meant is the one that has kept its neighbour. */
  private pairNeighbours(step: 1 | -1): void {
    const { old, now } = this;
    const indexes = new Map(now.forms.map((form, at) => [form, at]));
    let expected: Node | undefined;
    for (const form of step === 1 ? old.forms : old.forms.toReversed()) {
      const isSame = expected && old.version.fingerprintOf(form) === now.version.fingerprintOf(expected);
      if (expected && isSame && !old.partners.has(form) && !now.partners.has(expected)) this.pair(form, expected);
      const partner = old.partners.get(form);
      expected = partner && now.forms[(indexes.get(partner) ?? 0) + step];
    }
  }

  /** Pairs the forms of a group in order. Where one side has more, those that lie farthest off are left out. */
  private pairNearest<Key>(old: Map<Key, Node[]>, now: Map<Key, Node[]>): void {
    for (const [key, oldForms] of old) {
      const newForms = now.get(key) ?? [];
      const isNearer = (i: number, j: number, thanI: number, thanJ: number): boolean => {
        const [a, b] = [this.distance(oldForms[i], newForms[j]), this.distance(oldForms[thanI], newForms[thanJ])];
        return (a.lines - b.lines || a.columns - b.columns) < 0;
      };
      for (let [i, j] = [0, 0]; i < oldForms.length && j < newForms.length;) {
        const surplus = oldForms.length - i - (newForms.length - j);
        if (surplus > 0 && isNearer(i + 1, j, i, j)) i++;
        else if (surplus < 0 && isNearer(i, j + 1, i, j)) j++;
        else this.pair(oldForms[i++], newForms[j++]);
      }
    }
  }

  private distance(oldForm: Node, newForm: Node): { lines: number; columns: number } {
    const [from, to] = [this.old.depthOf(oldForm), this.now.depthOf(newForm)];
    return { lines: Math.abs(from.lines - to.lines), columns: Math.abs(from.column - to.column) };
  }

  private isSameGap(oldGap: Gap | undefined, newGap: Gap | undefined): boolean {
    const isKept = (oldEdge?: Node, newEdge?: Node): boolean => (oldEdge && this.successorOf(oldEdge)) === newEdge;
    return isKept(oldGap?.previous, newGap?.previous) || isKept(oldGap?.next, newGap?.next);
  }

  private pairAlike(): void {
    if ([this.old, this.now].some(({ unpaired }) => unpaired.length === 0 || unpaired.length > MAX_COMPARISONS)) return;
    const [oldForms, newForms] = [this.old, this.now].map((side) => {
      const gaps = side.gaps();
      return side.unpaired
        .filter((form) => 'children' in form)
        .map((form) => ({ form, gap: gaps.get(form), words: wordsOf(form), name: definedName(form, side.version) }));
    });
    const reach = Math.floor(MAX_COMPARISONS / 2 / oldForms.length);
    const guesses = oldForms.flatMap((old, at) => {
      const middle = Math.round((at * newForms.length) / oldForms.length);
      return newForms.slice(Math.max(0, middle - reach), middle + reach + 1).flatMap((now) => {
        const isInPlace = this.isSameGap(old.gap, now.gap);
        const isRenamed = old.name !== undefined && !old.name.startsWith('ns ');
        if (kindOf(old.form) !== kindOf(now.form)) return [];
        // Such as `(f)` and `(g)`, which share nothing but their shape.
        const isOneWord = old.words.length <= 1 && now.words.length <= 1;
        const score = isOneWord ? LEAST_LIKENESS.edited.inPlace : likeness(old.words, now.words);
        const least = LEAST_LIKENESS[isRenamed ? 'renamed' : 'edited'][isInPlace ? 'inPlace' : 'moved'];
        return score >= least ? [{ old, now, score }] : [];
      });
    });
    for (const { old, now } of guesses.sort((a, b) => b.score - a.score)) this.guess(old.form, now.form, 'likeness');
  }

  /** What is left is paired only where as many forms took the place of as many, as a renamed symbol does. */
  private pairByPosition(): void {
    const newGaps = new Map([...this.now.gaps().values()].map((gap) => [gap.previous, gap]));
    const isTopLevel = this.old.parent.kind === 'root';
    for (const { previous, forms } of new Set(this.old.gaps().values())) {
      const others = newGaps.get(previous && this.successorOf(previous))?.forms;
      if (others?.length !== forms.length) continue;
      forms.forEach((form, at) => {
        const other = others[at];
        if (kindOf(form) !== kindOf(other) || (isTopLevel && 'children' in form)) return;
        if (!isList(form) || likeness(wordsOf(form), wordsOf(other)) > 0) this.guess(form, other, 'position');
      });
    }
  }
}
