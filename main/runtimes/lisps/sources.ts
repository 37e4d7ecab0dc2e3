/** Turns the places that a Lisp names into lines and columns. */
import { readFileSync, statSync } from 'node:fs';
import type { Evaluation, Failure, Frame, Location, VarSummary } from '../../../interpreter/protocol/channel';
import { decodeText } from '../../../interpreter/reader/decode';
import type { Dialect } from '../../../interpreter/syntax/dialect';
import { describeProblem } from '../../../interpreter/syntax/indentation/format';
import type { Definition } from '../../../interpreter/syntax/outline/lisp-definitions';
import type { Span } from '../../../interpreter/syntax/tree';
import { SourceText } from './source-text';
import type { Place, RawFailure, RawVar } from './wire';

/** This offset lies beyond the end of any source file. */
const FIRST_OFFSET = 1_000_000_000;

interface Evaluated {
  readonly offset: number;
  readonly source: SourceText;
}

export class Sources {
  private readonly evaluated: Evaluated[] = [];
  private readonly files = new Map<string, { changed: number; source: SourceText }>();
  private nextOffset = FIRST_OFFSET;

  constructor(private readonly dialect: Dialect) {}

  /** Gives the code as it is to be sent. */
  add({ code, origin = { file: 'REPL', line: 1, column: 1 } }: Evaluation): { offset: number; code: string } {
    const source = new SourceText(code, this.dialect, origin);
    const offset = this.nextOffset;
    this.evaluated.push({ offset, source });
    this.nextOffset += source.text.length + 1;
    return { offset, code: source.text };
  }

  explain({ className, message, isUnreadable, restarts, frames }: RawFailure): Failure {
    const choices = restarts.map((restart, at) => `\n:restart ${at + 1}  ${restart}`);
    const located = frames.flatMap(({ name = '', place }): Frame[] => {
      const found = this.find(place);
      return found ? [{ name, location: found.source.locationOf(found.span) }] : [];
    });
    const failure = {
      className,
      message,
      hint:
        choices.length > 0
          ? `To go on, enter one of these in the REPL. Other code ends this evaluation.${choices.join('')}`
          : undefined,
      location: located.at(0)?.location,
      frames: located.filter(({ name }) => name),
    };
    // The readers say where they gave up, which for a missing bracket is the end of the text.
    const source = isUnreadable ? this.evaluatedAt(frames.at(0)?.place.start)?.source : undefined;
    const problem = source?.tree.problems.at(0);
    if (!source || !problem) return failure;
    const plain = describeProblem(source.text, problem);
    return { ...failure, message: plain, location: source.locationOf(problem) };
  }

  locate(place: Place): Location | undefined {
    const found = this.find(place);
    return found?.source.locationOf(found.span);
  }

  /** Scheme keeps neither parameter names nor docs, so they are taken from the definition and the comment above it. */
  describe(variable: RawVar, place: Place): VarSummary {
    const found = this.definitionAt(place);
    if (!found) return variable;
    const { source, form, header } = found;
    const location = source.locationOf(form);
    if (this.dialect.id !== 'racket') return { ...variable, location };
    const call = header && source.text.slice(header.start, header.end).replace(/\s+/g, ' ');
    const arglists = call ? [call.replace(/^\(\s*[^\s)]+\s*/, '(')] : variable.arglists;
    return { ...variable, location, arglists, doc: source.commentAbove(form) };
  }

  private evaluatedAt(offset = 0): Evaluated | undefined {
    return this.evaluated.findLast((each) => each.offset <= offset);
  }

  private find(place: Place): { source: SourceText; span: Span } | undefined {
    const definition = this.definitionAt(place);
    const found = definition ? { source: definition.source, span: definition.form } : this.stretchAt(place);
    const use = found && place.uses !== undefined ? found.source.useWithin(found.span, place.uses) : undefined;
    return found && { ...found, span: use ?? found.span };
  }

  private stretchAt({ file, start, end }: Place): { source: SourceText; span: Span } | undefined {
    if (start === undefined) return undefined;
    const { offset, source } = this.evaluatedAt(start) ?? { offset: 0, source: this.read(file) };
    if (!source) return undefined;
    const from = source.offsetAfter(start - offset);
    const next = source.tree.children.find((node) => node.end > from && node.kind !== 'discard');
    const span = { start: from, end: end === undefined ? (next?.end ?? from) : source.offsetAfter(end - offset) };
    return { source, span: source.formWithin(span) ?? span };
  }

  /** Finds the newest evaluation that defines the name, or else the file. */
  private definitionAt({ file, defines }: Place): (Definition & { source: SourceText }) | undefined {
    if (defines === undefined) return undefined;
    const isIn = ({ source }: Evaluated): boolean =>
      (file === undefined || source.origin.file === file) && source.definitionOf(defines) !== undefined;
    const source = this.evaluated.findLast(isIn)?.source ?? this.read(file);
    const definition = source?.definitionOf(defines);
    return source && definition && { ...definition, source };
  }

  private read(file: string | undefined): SourceText | undefined {
    if (file === undefined) return undefined;
    try {
      const changed = statSync(file).mtimeMs;
      if (this.files.get(file)?.changed !== changed) {
        const source = new SourceText(decodeText(readFileSync(file)).text, this.dialect, { file, line: 1, column: 1 });
        this.files.set(file, { changed, source });
      }
      return this.files.get(file)?.source;
    } catch {
      return undefined;
    }
  }
}
