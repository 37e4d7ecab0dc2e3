/** Runs a `cl-format` control string: the directives that choose, repeat, jump and lay out. */
import {
  asNumber,
  asString,
  isTruthy,
  OUT,
  PRINT_LENGTH,
  PRINT_LEVEL,
  runtimeError,
  StringWriter,
  tick,
  toInt,
  type Value,
  Var,
  withBindings,
  Writer,
  writeTo,
} from '../../values';
import { repeated } from './float-text';
import { Call, FormatArguments } from './format-call';
import { type Clause, parseFormat } from './format-parser';
import {
  emit,
  freshLine,
  indent,
  lineBreak,
  logicalBlock,
  prettyOut,
  prettyWriterFor,
  withOut,
  writeOut,
} from './layout';
import { pprintVar } from './settings';
import { steppedWidth, TEXT_DIRECTIVES } from './text-directives';

/** A clause is left early by `~^`, which ends the present step, or by `~:^`, which ends a whole `~:{`. */
type Escape = 'step' | 'all' | void;

function run(clause: Clause, args: FormatArguments, outer = args): Escape {
  tick();
  for (const part of clause) {
    if (typeof part === 'string') {
      emit(part);
      continue;
    }
    const call = Call.of(part, args, outer);
    const textFor = TEXT_DIRECTIVES[part.name];
    const escape = textFor ? emit(textFor(call)) : CONTROL_DIRECTIVES[part.name](call);
    if (escape) return escape;
  }
}

function choose(call: Call): Escape {
  const { args, outer, directive } = call;
  const { clauses, endings } = directive;
  if (call.colon) return run(clauses[isTruthy(args.take()) ? 1 : 0] ?? [], args, outer);
  if (call.at) {
    if (!isTruthy(args.take())) return;
    args.moveTo(args.position - 1);
    return run(clauses[0], args, outer);
  }
  const fallback = endings.at(-2)?.colon ? clauses[clauses.length - 1] : [];
  return run(clauses[call.number(0) ?? toInt(asNumber(args.take()))] ?? fallback, args, outer);
}

function iterate(call: Call): void {
  const { clauses, endings } = call.directive;
  const body = clauses[0].length > 0 ? clauses[0] : parseFormat(asString(call.args.take()));
  const items = call.at ? call.args : new FormatArguments(call.args.take());
  const limit = call.number(0) ?? Infinity;
  for (let step = 0; step < limit && (!items.isExhausted() || (step === 0 && endings[0].colon)); step++) {
    const { position } = items;
    if (call.colon) {
      if (run(body, new FormatArguments(items.isExhausted() ? null : items.take()), items) === 'all') return;
    } else if (run(body, items, call.outer)) return;
    if (step > 0 && limit === Infinity && items.position === position) {
      throw runtimeError(`%${call.at ? '@' : ''}{ construct not consuming any arguments: Infinite loop!`);
    }
  }
}

function escapeIfDone(call: Call): Escape {
  const [a, b, c] = [call.number(0), call.number(1), call.number(2)];
  let isDone = (call.colon ? call.outer : call.args).isExhausted();
  if (a !== null) isDone = b === null || c === null ? a === (b ?? 0) : a <= b && b <= c;
  if (isDone) return call.colon ? 'all' : 'step';
}

class CaseWriter extends Writer {
  private before = '';

  /** `convert` gets a piece of text, and all that came before it. */
  constructor(
    private readonly target: Value,
    private readonly convert: (text: string, before: string) => string,
  ) {
    super();
  }

  writeText(text: string): void {
    writeTo(this.target, this.convert(text, this.before));
    this.before += text;
  }
}

const capital = (letter: string): string => letter.toUpperCase();

function caseConversion({ colon, at }: Call): (text: string, before: string) => string {
  if (colon && at) return capital;
  if (at) return (text, before) => (/\S/.test(before) ? text.toLowerCase() : text.toLowerCase().replace(/\S/, capital));
  if (!colon) return (text) => text.toLowerCase();
  return (text, before) =>
    text.toLowerCase().replace(/\S/.test(before.slice(-1)) ? /(?<=\W)\w/g : /^\p{L}|(?<=\W)\w/gu, capital);
}

function formatBlock({ directive: { clauses }, colon, args, outer }: Call): void {
  const literal = (clause: Clause): string => (typeof clause[0] === 'string' ? clause[0] : '');
  const [open, close] = colon ? '()' : ['', ''];
  const delimiters = {
    prefix: clauses.length > 1 ? literal(clauses[0]) : open,
    suffix: clauses.length > 2 ? literal(clauses[2]) : close,
  };
  const items = args.take();
  logicalBlock(delimiters, () => run(clauses[clauses.length > 1 ? 1 : 0], new FormatArguments(items), outer));
}

/** Renders each clause to text, up to the first that is left early. */
function rendered(clauses: readonly Clause[], { args, outer }: Call): string[] {
  const texts: string[] = [];
  for (const clause of clauses) {
    const writer = new StringWriter();
    if (withOut(writer, () => run(clause, args, outer))) break;
    texts.push(writer.text);
  }
  return texts;
}

function spread(texts: string[], call: Call): string {
  const isPaddedBefore = call.colon || (texts.length === 1 && !call.at);
  const segments = [...(isPaddedBefore ? [''] : []), ...texts, ...(call.at ? [''] : [])];
  const gaps = Math.max(1, segments.length - 1);
  const textWidth = texts.join('').length;
  const spare =
    steppedWidth(textWidth + gaps * (call.number(2) ?? 0), call.number(0) ?? 0, call.number(1) ?? 1) - textWidth;
  const padding = (at: number): string =>
    repeated(call.character(3) ?? ' ', Math.floor(spare / gaps) + (at <= spare % gaps ? 1 : 0));
  return texts.length === 0 ? '' : segments.map((segment, at) => (at === 0 ? segment : padding(at) + segment)).join('');
}

/** A first clause that ends in `~:;` is written only if the rest does not fit on the line. */
function justify(call: Call): void {
  const { clauses, endings } = call.directive;
  if (!endings[0].colon) return emit(spread(rendered(clauses, call), call));
  const [onOverflow = ''] = rendered(clauses.slice(0, 1), call);
  const limits = Call.of(endings[0], call.args, call.outer);
  const text = spread(rendered(clauses.slice(1), call), call);
  const { column, margin } = prettyOut();
  emit(column + (limits.number(0) ?? 0) + text.length > (limits.number(1) ?? margin) ? onOverflow + text : text);
}

function writeDirective({ args, colon, at }: Call): Escape {
  const bindings = new Map<Var, Value>();
  if (colon) bindings.set(pprintVar('*print-pretty*'), true);
  if (at) bindings.set(PRINT_LEVEL, null).set(PRINT_LENGTH, null);
  if (withBindings(bindings, () => writeOut(args.take()))) return 'step';
}

const CONTROL_DIRECTIVES: Readonly<Record<string, (call: Call) => Escape>> = {
  '[': choose,
  '{': iterate,
  '^': escapeIfDone,
  '(': (call) =>
    withOut(new CaseWriter(OUT.deref(), caseConversion(call)), () =>
      run(call.directive.clauses[0], call.args, call.outer),
    ),
  '<': (call) => (call.directive.endings.at(-1)?.colon ? formatBlock(call) : justify(call)),
  '*': (call) => {
    const distance = (call.number(0) ?? 1) * (call.colon ? -1 : 1);
    call.args.moveTo(call.at ? (call.number(0) ?? 0) : call.args.position + distance);
  },
  '?': ({ args, outer, at }) => {
    const clause = parseFormat(asString(args.take()));
    if (at) return run(clause, args, outer);
    run(clause, new FormatArguments(args.take()), outer);
  },
  '&': (call) => {
    const lines = call.number(0) ?? 1;
    if (lines > 0) freshLine();
    if (lines > 1) emit(repeated('\n', lines - 1));
  },
  W: writeDirective,
  _: ({ colon, at }) =>
    lineBreak(
      (
        [
          ['linear', 'miser'],
          ['fill', 'mandatory'],
        ] as const
      )[Number(colon)][Number(at)],
    ),
  I: (call) => indent(call.colon ? 'current' : 'block', call.number(0) ?? 0),
};

function needsColumns(clause: Clause): boolean {
  return clause.some(
    (part) => typeof part !== 'string' && ('&<TW'.includes(part.name) || part.clauses.some(needsColumns)),
  );
}

export function formatToOut(clause: Clause, args: Value): null {
  run(clause, new FormatArguments(args));
  return null;
}

/** A destination of nil asks for a string, and true stands for `*out*`. */
export function writingTo(destination: Value, write: (writer: Value) => void): string | null {
  if (isTruthy(destination)) {
    write(destination === true ? OUT.deref() : destination);
    return null;
  }
  const writer = new StringWriter();
  write(writer);
  return writer.text;
}

export function formatTo(destination: Value, clause: Clause, args: Value): string | null {
  return writingTo(destination, (writer) => {
    const pretty = needsColumns(clause) ? prettyWriterFor(writer) : null;
    try {
      withOut(pretty ?? writer, () => formatToOut(clause, args));
    } finally {
      if (pretty !== writer) pretty?.flush();
    }
  });
}
