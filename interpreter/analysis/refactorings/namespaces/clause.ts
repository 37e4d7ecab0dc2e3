/** A clause of an `ns` form, such as `(:require …)`, as a list of entries that keep their comments when they move. */
import { formsOf, type Collection, type Node, type Span } from '../../../syntax/tree';
import type { Code } from '../code/code';
import { branchesOf, isConditional, itemsOf, wordOf } from '../code/nodes';

import { block, BREAK, copy, cut, joined, swap, type Layout, type Swap } from '../rewriting/layout';

export interface Entry {
  /** An entry that is being added has none. */
  readonly node?: Node;
  /** The name that it is sorted by. */
  readonly key: string;
  /** Undefined leaves only the comments. */
  layout: Layout | undefined;
  readonly above: readonly Span[];
  readonly beside?: Span;
  /** Whether a blank line comes before it. */
  startsGroup: boolean;
  /** Whether it is in a reader conditional that Clojure passes over. */
  readonly isForeign?: boolean;
}

export function newEntry(key: string, layout: Layout, platform?: string): Entry {
  const written = platform ? [`#?(${platform} `, layout, ')'] : layout;
  return {
    key,
    layout: written,
    above: [],
    startsGroup: false,
    isForeign: platform !== undefined && platform !== ':clj',
  };
}

/** Clojure refuses a `:require` with no entries, so one that has none for it goes into a reader conditional. */
export function forItsPlatform(entries: readonly Entry[], clause: Layout): Layout {
  return entries.every(({ layout, isForeign }) => layout === undefined || isForeign)
    ? ['#?(:cljs ', clause, ')']
    : clause;
}

export class Clause {
  entries: Entry[];
  private readonly original: readonly { entry: Entry; layout: Layout | undefined }[];

  constructor(
    private readonly code: Code,
    readonly list: Collection,
  ) {
    const forms = formsOf(list);
    const gaps = forms.map((form, at) => {
      const gap = { start: form.end, end: forms.at(at + 1)?.start ?? list.end - 1 };
      const notes = code.notesIn(gap);
      const isBeside =
        at > 0 &&
        notes.length > 0 &&
        code.text[notes[0].start] === ';' &&
        !code.isMultiline({ start: form.end, end: notes[0].start });
      return {
        beside: isBeside ? notes[0] : undefined,
        below: notes.slice(Number(isBeside)),
        hasBlankLine: at > 0 && /\n\s*\n/.test(code.textOf(gap)),
      };
    });
    this.entries = forms.slice(1).map((node, at) => ({
      node,
      key: wordOf(node) ?? wordOf([...itemsOf(node, '['), ...itemsOf(node, '(')][0]) ?? '',
      layout: copy(code, node),
      above: gaps[at].below,
      beside: gaps[at + 1].beside,
      startsGroup: gaps[at].hasBlankLine,
      isForeign:
        isConditional(node) && !branchesOf(node).some(({ feature }) => feature === ':clj' || feature === ':default'),
    }));
    const trailing = gaps[gaps.length - 1].below;
    if (trailing.length > 0) this.entries.push({ key: '', layout: undefined, above: trailing, startsGroup: false });
    this.original = this.entries.map((entry) => ({ entry, layout: entry.layout }));
  }

  /** Adds an entry before the first that sorts after it. Flags such as `:reload` stay last. */
  add(entry: Entry): void {
    const at = this.entries.findIndex(
      ({ key, node }) => key.toLowerCase() > entry.key.toLowerCase() || node?.kind === 'keyword',
    );
    const next = this.entries.at(at < 0 ? this.entries.length : at);
    if (next) [entry.startsGroup, next.startsGroup] = [next.startsGroup, false];
    this.entries.splice(at < 0 ? this.entries.length : at, 0, entry);
  }

  /** Sorts each run of entries. A blank line ends a run, and so does an entry that `staysPut`. */
  sort(staysPut: (entry: Entry) => boolean): void {
    const runs: Entry[][] = [];
    for (const [at, entry] of this.entries.entries()) {
      const isBoundary = at === 0 || entry.startsGroup || staysPut(entry) || staysPut(this.entries[at - 1]);
      if (isBoundary) runs.push([entry]);
      else runs[runs.length - 1].push(entry);
    }
    this.entries = runs.flatMap((run) => {
      const { startsGroup } = run[0];
      const sorted = run.toSorted((a, b) => compareNames(a.key, b.key));
      sorted.forEach((entry, at) => (entry.startsGroup = startsGroup && at === 0));
      return sorted;
    });
  }

  swaps(): Swap[] {
    const { code, list, entries, original } = this;
    if (
      entries.length === original.length &&
      original.every(({ entry, layout }, at) => entry === entries[at] && layout === entry.layout)
    )
      return [];
    const lines = entries.flatMap(({ layout, above, beside, startsGroup }) => {
      const own = [layout, beside && copy(code, beside)].filter((each) => each !== undefined);
      const all = [
        ...above.map((note) => ({ text: copy(code, note) as Layout, isComment: true })),
        ...(own.length > 0 ? [{ text: joined(own, ' '), isComment: beside !== undefined }] : []),
      ];
      return all.map((line, at) => ({ ...line, startsGroup: startsGroup && at === 0 }));
    });
    if (entries.every(({ layout }) => layout === undefined)) return this.removal();
    const [head, first] = formsOf(list);
    const rows = lines.map(({ text, startsGroup }, at) => [at === 0 ? '' : startsGroup ? ['\n', BREAK] : BREAK, text]);
    const isBelowHead = first !== undefined && code.isMultiline({ start: head.end, end: first.start });
    const indent = isBelowHead ? code.columnOf(first.start) - code.columnOf(list.start) : 0;
    const contents = block(0, rows, lines[lines.length - 1].isComment ? BREAK : '');
    return [
      cut(
        list,
        forItsPlatform(entries, block(indent, '(', copy(code, head), isBelowHead ? BREAK : ' ', contents, ')')),
      ),
    ];
  }

  /** A clause with no entries goes. Where it is one branch of several, the others must keep their places. */
  private removal(): Swap[] {
    const { list } = this;
    const conditional = list.parent.kind === 'root' ? undefined : list.parent.parent;
    if (isConditional(conditional) && branchesOf(conditional).length > 1) return [];
    const whole = isConditional(conditional) ? conditional : list;
    const previous = whole.parent.children.findLast(({ end }) => end <= whole.start);
    return [swap({ start: previous?.end ?? whole.start, end: whole.end })];
  }
}

export function compareNames(a: string, b: string): number {
  const [first, second] = [a.toLowerCase(), b.toLowerCase()];
  return first < second ? -1 : Number(first > second);
}
