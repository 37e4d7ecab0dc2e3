/** Turns the offsets of an analysis into the lines and columns of the protocol. */
import type { Finding } from '../../interpreter/analysis/findings';
import type { Definition } from '../../interpreter/analysis/model';
import type { Location } from '../../interpreter/protocol/channel';
import type { TextEdit } from '../../interpreter/syntax/editing/edits';
import { LineIndex } from '../../interpreter/syntax/lines';
import type { Span } from '../../interpreter/syntax/tree';
import type { CodeSymbol, Edit, Problem, Range } from '../protocol/analysis';

/** A generated file can be one long line, which would otherwise be sent once for each reference in it. */
const MAX_LINE_LENGTH = 500;

export class Places {
  private readonly lines: LineIndex;

  constructor(private readonly source: { readonly file: string; readonly text: string }) {
    this.lines = new LineIndex(source.text);
  }

  range({ start, end }: Span): Range {
    const last = this.lines.positionAt(end);
    return { ...this.lines.positionAt(start), endLine: last.line, endColumn: last.column };
  }

  location(span: Span): Location {
    return { file: this.source.file, ...this.range(span) };
  }

  lineAt({ start }: Span): string {
    const from = start - this.lines.positionAt(start).column + 1;
    return this.source.text.slice(from, from + MAX_LINE_LENGTH).replace(/[\r\n].*/s, '');
  }

  edit(edit: TextEdit): Edit {
    return { range: this.range(edit), old: this.source.text.slice(edit.start, edit.end), text: edit.text };
  }

  problem(finding: Finding): Problem {
    const { severity, rule, message, hint, fixes = [] } = finding;
    return {
      location: this.location(finding),
      severity,
      rule,
      message: hint ? `${message} ${hint}` : message,
      fixes: fixes.map(({ title, edits }) => ({ title, edits: edits.map((edit) => this.edit(edit)) })),
    };
  }

  symbol(definition: Definition): CodeSymbol {
    const { name, kind, namespace, nameSpan, facts } = definition;
    return {
      name,
      kind,
      namespace,
      detail: facts?.arglists.join(' ') ?? '',
      location: this.location(nameSpan),
      extent: this.range(definition),
    };
  }
}
