/** Tells which points of the evaluated code the editor's breakpoints and other marks stand on. */
import { groupBy } from '../../base/group-by';
import type { Mark, MarkedFile } from '../../protocol/recorder';
import { type Source, wholeTextOf } from '../../reader/source-texts';
import type { Span } from '../../reader/spans';
import { loadedLine } from '../../syntax/places/breakpoint-lines';
import { TextVersion } from '../../syntax/places/text-version';
import type { Point } from './observer';
import type { SourceForm } from './source-form';

interface EditedFile {
  readonly names: readonly string[];
  readonly version: TextVersion;
  readonly marks: readonly Mark[];
}

interface PlacedMark {
  readonly mark: Mark;
  /** This is the mark's line as it was numbered when the source was evaluated. */
  readonly line: number;
}

/** A form's marks are placed again when it has gained points, so their count is kept too. */
interface FormMarks {
  readonly byLine: ReadonlyMap<number | undefined, readonly PlacedMark[]>;
  readonly pointCount: number;
}

const NONE: readonly PlacedMark[] = [];

export class Marks {
  readonly all: readonly Mark[];
  readonly canPause: boolean;
  private readonly files: EditedFile[];
  private readonly bySource = new WeakMap<Source, PlacedMark[]>();
  private readonly byForm = new WeakMap<SourceForm, FormMarks>();

  constructor(files: readonly MarkedFile[]) {
    this.all = files.flatMap(({ marks }) => marks);
    this.canPause = this.all.some(({ action }) => action === 'pause');
    this.files = files.map(({ file, formerFiles = [], text, marks }) => ({
      names: [file, ...formerFiles],
      version: new TextVersion(text),
      marks,
    }));
  }

  at({ form, line, headLine }: Point): readonly PlacedMark[] {
    if (this.all.length === 0) return NONE;
    let known = this.byForm.get(form);
    if (known?.pointCount !== form.points.length) this.byForm.set(form, (known = this.marksOf(form)));
    const own = known.byLine.get(line) ?? NONE;
    return headLine === undefined || headLine === line ? own : [...(known.byLine.get(headLine) ?? NONE), ...own];
  }

  areWithin(span: Span): boolean {
    return this.all.length > 0 && this.within(span).length > 0;
  }

  private within({ source, line: first, endLine: last }: Span): PlacedMark[] {
    return this.placedIn(source).filter(({ line }) => line >= first && line <= last);
  }

  private marksOf(form: SourceForm): FormMarks {
    return {
      byLine: groupBy(this.within(form.span), ({ line }) => form.pausingLine(line - form.span.line)),
      pointCount: form.points.length,
    };
  }

  private placedIn(source: Source): PlacedMark[] {
    const known = this.bySource.get(source);
    if (known) return known;
    const loaded = new TextVersion(wholeTextOf(source));
    const placed = this.files
      .filter(({ names }) => names.includes(source.file))
      .flatMap(({ version, marks }) =>
        marks.flatMap((mark) => {
          const line = loadedLine(mark.line, version, loaded);
          return line === undefined ? [] : [{ mark, line }];
        }),
      );
    this.bySource.set(source, placed);
    return placed;
  }
}
