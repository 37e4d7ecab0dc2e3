/** A JVM knows an error's line and sometimes its column. The text that was sent gives the form, and we give the advice. */
import { withoutModules } from '../../../interpreter/display/failure-text';
import type { Evaluation, Failure, Location, Thrown } from '../../../interpreter/protocol/channel';
import { LineIndex } from '../../../interpreter/syntax/lines';
import { descendants, formsOf, isList, parse, type Span, type Tree } from '../../../interpreter/syntax/tree';
import { adviceFor } from '../../../interpreter/tools/explain/by-message';

/** Holds the code of an evaluation, at the lines and columns that it has in its file. */
export class SentCode {
  readonly file: string;
  readonly tree: Tree;
  private readonly lines: LineIndex;

  constructor({ code, origin = { file: 'REPL', line: 1, column: 1 } }: Evaluation) {
    const text = '\n'.repeat(origin.line - 1) + ' '.repeat(origin.column - 1) + code;
    this.file = origin.file;
    this.tree = parse(text);
    this.lines = new LineIndex(text);
  }

  locationOf({ start, end }: Span): Location {
    const { line: endLine, column: endColumn } = this.lines.positionAt(end);
    return { file: this.file, ...this.lines.positionAt(start), endLine, endColumn };
  }

  /** Finds the form that starts at the place, or else the first list that starts on its line. */
  widen(place: Location): Location {
    if (place.file !== this.file) return place;
    const onLine = [...descendants(this.tree)].filter(({ start }) => this.lines.positionAt(start).line === place.line);
    const form = onLine.find(({ start }) => start === this.lines.offsetAt(place)) ?? onLine.find(isList);
    return form ? this.locationOf(form) : place;
  }
}

function advised(thrown: Thrown): Thrown {
  const message = withoutModules(thrown.message);
  // The message of an ex-info is its author's, whatever it resembles.
  const name = thrown.className.replace(/.*[.$]/, '');
  const { problem, hint } = (name === 'ExceptionInfo' ? undefined : adviceFor(name, message)) ?? {};
  return { ...thrown, message: problem ?? message, original: problem && message, hint };
}

export function withAdvice(failure: Failure): Failure {
  return { ...failure, ...advised(failure), causes: failure.causes?.map(advised) };
}

/** `formsDone` tells which form failed, for an error that has no place of its own. */
export function placed(failure: Failure, evaluation: Evaluation, formsDone: number): Failure {
  const sent = new SentCode(evaluation);
  const form = evaluation.mode === 'load' ? undefined : formsOf(sent.tree).at(formsDone);
  const running = form && sent.locationOf(form);
  // Several forms may share the line.
  const widen = (place: Location): Location =>
    running?.file === place.file && running.line === place.line && place.column <= running.column
      ? running
      : sent.widen(place);
  return {
    ...failure,
    location: failure.location ? widen(failure.location) : running,
    causes: failure.causes?.map((cause) => ({ ...cause, location: cause.location && sent.widen(cause.location) })),
    frames: failure.frames.map(({ name, location }) => ({ name, location: widen(location) })),
  };
}
