/** What dispatch functions and format directives lay their output out with. It all goes to `*out*`. */
import {
  asFn,
  cast,
  currentPrintOptions,
  type ISeq,
  isTruthy,
  OUT,
  PRINT_LENGTH,
  PRINT_LEVEL,
  Printer,
  seq,
  TaskLocal,
  tick,
  type Value,
  withBindings,
  writeTo,
} from '../../values';
import { numberInPrintBase } from './integer-text';
import { type BreakKind, type Delimiters, type IndentBase, PrettyWriter } from './pretty-writer';
import { numberOrNull, setting } from './settings';

/** This counts how deep the present block is, and how many values it has had. Outside any block nothing is counted. */
const progress = new TaskLocal<{ readonly level: number; written: number | null }>(() => ({ level: 0, written: null }));

export function emit(text: string): void {
  writeTo(OUT.deref(), text);
}

export function withOut<Result>(writer: Value, body: () => Result): Result {
  return withBindings([[OUT, writer]], body);
}

export function prettyOut(): PrettyWriter {
  return cast(OUT.deref(), PrettyWriter);
}

export function prettyWriterFor(writer: Value): PrettyWriter {
  if (writer instanceof PrettyWriter) return writer;
  const margin = numberOrNull(setting('*print-right-margin*')) ?? Infinity;
  return new PrettyWriter(writer, margin, numberOrNull(setting('*print-miser-width*')));
}

export function withPrettyOut(writer: Value, body: () => void): void {
  const pretty = prettyWriterFor(writer);
  withOut(pretty, body);
  pretty.drain();
}

export function freshLine(): void {
  const out = OUT.deref();
  if (!(out instanceof PrettyWriter) || out.column !== 0) emit('\n');
}

export function lineBreak(kind: BreakKind): void {
  prettyOut().lineBreak(kind);
}

/** Writes a space, which becomes a line break if need be. */
export function gap(kind: BreakKind): void {
  emit(' ');
  lineBreak(kind);
}

export function indent(base: IndentBase, offset: number): void {
  prettyOut().indent(base, offset);
}

export function logicalBlock(delimiters: Delimiters, body: () => unknown): void {
  const outer = progress.value;
  if (outer.level >= (numberOrNull(PRINT_LEVEL.deref()) ?? Infinity)) return emit('#');
  progress.value = { level: outer.level + 1, written: 0 };
  try {
    prettyOut().openBlock(delimiters);
    body();
    prettyOut().closeBlock();
  } finally {
    progress.value = outer;
  }
}

function printLength(): number {
  return numberOrNull(PRINT_LENGTH.deref()) ?? Infinity;
}

/** Lets the next value through, however many the block has had. */
export function restartCount(): void {
  progress.value.written = 0;
}

/** Prints as `pr` does, but in the base that is set. */
export function printPlainly(value: Value): void {
  const inBase = numberInPrintBase(value);
  if (inBase === null) new Printer(OUT.deref(), currentPrintOptions()).print(value);
  else emit(inBase);
}

/** Writes an ellipsis in place of the value if `*print-length*` has been reached, and tells whether it did. */
export function writeOut(value: Value): boolean {
  const block = progress.value;
  const isCut = block.written !== null && block.written >= printLength();
  tick();
  if (!isTruthy(setting('*print-pretty*'))) printPlainly(value);
  else if (isCut) emit('...');
  else {
    if (block.written !== null) block.written++;
    asFn(setting('*print-pprint-dispatch*'))(value);
  }
  return isCut;
}

/** Writes the items with `between` between them, until `*print-length*` cuts them short. */
export function writeAll(items: Value, between: () => void): void {
  for (let remaining = seq(items); remaining !== null;) {
    if (writeOut(remaining.first())) return;
    remaining = remaining.next();
    if (remaining !== null) between();
  }
}

/** Does as `writeAll` does, but writes each group of items as a block of its own. */
export function writeGroups(items: Value, writeGroup: (remaining: ISeq) => ISeq | null, between: () => void): void {
  let remaining = seq(items);
  for (let written = 0; written < printLength(); written++) {
    if (remaining !== null) remaining = writeGroup(remaining);
    if (remaining === null) return;
    between();
  }
  emit('...');
}

export const linearGap = (): void => gap('linear');
export const fillGap = (): void => gap('fill');
