/** Tells which lines of an evaluated form the editor's lines stand for. */
import type { SourceLines } from '../../protocol/debugger';
import { type Source, wholeTextOf } from '../../reader/source-texts';
import { relocate } from '../../syntax/places/relocation';
import { TextVersion } from '../../syntax/places/text-version';
import type { Point } from './observer';
import type { SourceForm } from './source-form';

interface EditedFile {
  readonly names: readonly string[];
  readonly version: TextVersion;
  readonly lines: readonly number[];
}

/** A form's pausing lines are worked out again when it has gained points, so their count is kept too. */
interface Pauses {
  readonly lines: Set<number | undefined>;
  readonly pointCount: number;
}

export class ChosenLines {
  private readonly files: EditedFile[];
  private readonly bySource = new WeakMap<Source, number[]>();
  private readonly byForm = new WeakMap<SourceForm, Pauses>();

  constructor(files: readonly SourceLines[]) {
    this.files = files.map(({ file, formerFiles = [], text, lines }) => ({
      names: [file, ...formerFiles],
      version: new TextVersion(text),
      lines,
    }));
  }

  get isEmpty(): boolean {
    return this.files.length === 0;
  }

  has({ form, line, headLine }: Point): boolean {
    if (this.isEmpty) return false;
    let pauses = this.byForm.get(form);
    if (pauses?.pointCount !== form.points.length) this.byForm.set(form, (pauses = this.pausesOf(form)));
    return pauses.lines.has(line) || pauses.lines.has(headLine);
  }

  private pausesOf(form: SourceForm): Pauses {
    const { source, line: first, endLine: last } = form.span;
    const own = this.linesIn(source).filter((line) => line >= first && line <= last);
    return {
      lines: new Set(own.flatMap((line) => form.pausingLine(line - first) ?? [])),
      pointCount: form.points.length,
    };
  }

  /** Gives the chosen lines as they were numbered when the source was evaluated. Code written since then has none. */
  private linesIn(source: Source): number[] {
    const known = this.bySource.get(source);
    if (known) return known;
    const loaded = new TextVersion(wholeTextOf(source));
    const lines = this.files
      .filter(({ names }) => names.includes(source.file))
      .flatMap(({ version, lines: chosen }) =>
        chosen.flatMap((line) => {
          const form = version.formOn(line);
          const span = form && relocate(form, version, loaded);
          return span ? [loaded.lineAt(span.start)] : [];
        }),
      );
    this.bySource.set(source, lines);
    return lines;
  }
}
