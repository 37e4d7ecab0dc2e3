/** Which lines of an evaluated form the editor's lines stand for. */
import type { SourceLine } from '../../debugger-protocol';
import type { Point } from './observer';
import type { SourceForm } from './source-form';

const linesOf = (text: string): string[] => text.split('\n').map((line) => line.trim());

function linesIn({ span, text }: SourceForm, { file, form, line }: SourceLine): number[] {
  if (span.file !== file) return [];
  const at = form.indexOf(text);
  // What was evaluated may be only a part of the editor's form.
  if (at >= 0) return [line - (linesOf(form.slice(0, at)).length - 1)];
  // The form has been edited since. The lines that are as they were still count.
  const [now, then] = [linesOf(form), linesOf(text)];
  return now[0] === then[0] ? then.flatMap((old, index) => (old === now[line] ? [index] : [])) : [];
}

export class SourceLines {
  private readonly byForm = new WeakMap<SourceForm, Set<number | undefined>>();

  constructor(private readonly lines: readonly SourceLine[]) {}

  get isEmpty(): boolean {
    return this.lines.length === 0;
  }

  has({ form, line, headLine }: Point): boolean {
    if (this.isEmpty) return false;
    let found = this.byForm.get(form);
    if (!found) this.byForm.set(form, (found = new Set(this.lines.flatMap((each) => linesIn(form, each)))));
    return found.has(line) || found.has(headLine);
  }
}
