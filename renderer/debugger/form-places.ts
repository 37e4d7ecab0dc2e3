/** The interpreter knows a place by the text of its top-level form. These convert to and from places in a buffer. */
import type { SourceLine } from '../../interpreter/debugger-protocol';
import { LineIndex } from '../../interpreter/syntax/lines';
import { parse } from '../../interpreter/syntax/tree';

/** A buffer's text, with LF line ends. */
export class FormPlaces {
  readonly lines: LineIndex;

  constructor(private readonly text: string) {
    this.lines = new LineIndex(text);
  }

  /** For each line, counted from 1. A line outside every form has none. */
  sourceLines(file: string, lineNumbers: readonly number[]): (SourceLine | undefined)[] {
    const forms = parse(this.text).children;
    const lineOf = (offset: number): number => this.lines.positionAt(offset).line;
    return lineNumbers.map((line) => {
      const form = forms.find(({ start, end }) => lineOf(start) <= line && line <= lineOf(end));
      return form && { file, form: this.text.slice(form.start, form.end), line: line - lineOf(form.start) };
    });
  }

  /** Where the form starts now: of its occurrences, the nearest to the line where it was. */
  offsetOf(form: string, formerLine: number): number | undefined {
    const former = this.lines.offsetAt({ line: formerLine, column: 1 });
    const found = [this.text.indexOf(form, former), this.text.lastIndexOf(form, former)].filter((at) => at >= 0);
    const distance = (at: number): number => Math.abs(this.lines.positionAt(at).line - formerLine);
    return found.sort((a, b) => distance(a) - distance(b)).at(0);
  }
}
