/** Turns a layout into text, and records where each piece of old text went. */
import { containerAt, nodeAround } from '../../../syntax/editing/form-selection';
import { isLineBreak } from '../../../syntax/lines';
import { indexAfter, type Span } from '../../../syntax/tree';
import type { Code } from '../code/code';
import { holds } from '../code/nodes';
import type { Copy, Layout, Swap } from './layout';

/** A span of old text that lies unchanged at `to` in the new. */
export interface Segment extends Span {
  readonly code: Code;
  readonly to: number;
  /** Whether it is outside every swap. */
  readonly staysInPlace: boolean;
}

/** By how many columns each stretch of a copy has moved. */
class Shifts {
  private readonly marks: { readonly from: number; readonly shift: number }[] = [];

  constructor(readonly copy: Copy) {}

  mark(from: number, column: number): void {
    const shift = column - this.copy.code.columnOf(from);
    if (shift !== this.marks.at(-1)?.shift) this.marks.push({ from, shift });
  }

  at(offset: number): number {
    return (this.marks.findLast(({ from }) => from <= offset) ?? this.marks[0]).shift;
  }

  /** A line moves with the sibling that it is aligned with, or else with its opening bracket. */
  ofLine(first: number): number {
    const { code, start } = this.copy;
    const { children } = code.tree;
    const last = this.marks[this.marks.length - 1];
    const isUntouched = last.shift === 0 && last.from <= (children.at(indexAfter(children, first))?.start ?? first);
    if (isUntouched && this.marks[0].shift === 0) return 0;
    const [container, column] = [containerAt(code.tree, first), code.columnOf(first)];
    if (container.kind === 'root') return this.marks[0].shift;
    const sibling = container.children.findLast(
      (child) => start <= child.start && child.start < first && code.columnOf(child.start) === column,
    );
    return this.at((sibling ?? container).start);
  }
}

function copiesIn(layout: Layout): Copy[] {
  if (typeof layout === 'string') return [];
  if (!('kind' in layout)) return layout.flatMap(copiesIn);
  return layout.kind === 'copy' ? [layout] : layout.kind === 'block' ? copiesIn(layout.parts) : [];
}

export class Printer {
  text = '';
  cursor: number | undefined;
  readonly segments: Segment[] = [];
  private column = 0;
  private depth = 0;

  constructor(private readonly lineBreak: string) {}

  print(layout: Layout, margin = 0, shifts?: Shifts): void {
    if (typeof layout === 'string') return this.write(layout.replaceAll('\n', this.lineBreak));
    if (!('kind' in layout)) return layout.forEach((part) => this.print(part, margin, shifts));
    switch (layout.kind) {
      case 'copy':
        return this.printCopy(layout);
      case 'block':
        return this.print(layout.parts, this.column + layout.indent, shifts);
      case 'break': {
        const { under } = layout;
        return this.breakTo(
          under !== undefined && shifts ? shifts.copy.code.columnOf(under) + shifts.at(under) : margin,
        );
      }
      case 'cursor':
        this.cursor = this.text.length;
    }
  }

  private write(text: string): void {
    const lastBreak = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
    this.column = lastBreak < 0 ? this.column + text.length : text.length - lastBreak - 1;
    this.text += text;
  }

  private breakTo(column: number): void {
    this.write(this.lineBreak + ' '.repeat(Math.max(0, column)));
  }

  private printCopy(copy: Copy): void {
    const shifts = new Shifts(copy);
    let at = copy.start;
    this.depth++;
    for (const swap of copy.swaps) {
      if (swap.start < at) throw new Error(`Two of the changes overlap at ${copy.code.placeOf(swap)}.`);
      this.printStretch(shifts, at, swap.start);
      shifts.mark(swap.start, this.column);
      this.rescueNotes(copy.code, swap);
      this.print(swap.layout, this.column, shifts);
      at = swap.end;
    }
    this.printStretch(shifts, at, copy.end);
    this.depth--;
  }

  private rescueNotes(code: Code, swap: Swap): void {
    const kept = [...(swap.moved ?? []), ...copiesIn(swap.layout).filter((each) => each.code === code)];
    const notes = code.notesIn(swap).filter((note) => !kept.some((span) => holds(span, note)));
    if (notes.length > 0 && /[^\s([{]/.test(this.text.at(-1) ?? '')) this.write(' ');
    const { column } = this;
    for (const note of notes) {
      this.write(code.textOf(note));
      this.breakTo(column);
    }
  }

  private printStretch(shifts: Shifts, start: number, end: number): void {
    const { code } = shifts.copy;
    let pending = start;
    const flush = (until: number): void => {
      if (pending === until) return;
      this.segments.push({ code, start: pending, end: until, to: this.text.length, staysInPlace: this.depth === 1 });
      this.write(code.text.slice(pending, until));
    };
    shifts.mark(start, this.column);
    for (const { index, 0: whole, 1: indent } of code.text.slice(start, end).matchAll(/(?:\r\n?|\n)([ \t]*)/g)) {
      const first = start + index + whole.length;
      const isCode = 'children' in nodeAround(code.tree, first) && !isLineBreak(code.text.charAt(first));
      const shift = isCode ? Math.max(shifts.ofLine(first), -indent.length) : 0;
      if (shift !== 0) {
        flush(first - indent.length);
        this.write(' '.repeat(indent.length + shift));
        pending = first;
      }
      shifts.mark(first, indent.length + shift);
    }
    flush(end);
  }
}
