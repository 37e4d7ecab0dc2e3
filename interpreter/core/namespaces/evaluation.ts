/** Reading and evaluating at run time. */
import { evaluateInTurn } from '../../compiler/evaluate';
import { localsInScope, macroexpand, macroexpandOnce } from '../../compiler/analyze/macroexpand';
import { FormReader, type ReadOptions } from '../../reader/read';
import { isSpecial } from '../../reader/special-forms';
import {
  asString,
  cast,
  contains,
  declareClass,
  ExceptionInfo,
  get,
  IN,
  isTruthy,
  keyword,
  LineNumberingPushbackReader,
  PushbackReader,
  READ_EVAL,
  Reader,
  ReaderConditional,
  runtimeError,
  StringReader,
  Sym,
  TaggedLiteral,
  Throwable,
  type Value,
  vector,
  keywordMap,
} from '../../values';
import { defmacro, defn } from '../declare';
import { syntax } from '../template';

defn(
  'eval',
  '[form]',
  'Compiles and runs a form in the current namespace. It cannot see locals.',
  (form: Value): Value => evaluateInTurn(form),
);
defn(
  'macroexpand-1',
  '[form]',
  'What the macro at the head of form turns it into, or form itself if it is not a macro call.',
  (form: Value): Value => macroexpandOnce(form, localsInScope()),
);
defn(
  'macroexpand',
  '[form]',
  'Expands form until it is no longer a macro call. Forms inside it are left alone.',
  (form: Value): Value => macroexpand(form, localsInScope()),
);
defn('special-symbol?', '[s]', 'Whether s names a special form.', isSpecial);

const EOF = keyword('eof');

const READER_EXCEPTION = declareClass('clojure.lang.LispReader$ReaderException', 'RuntimeException IExceptionInfo');
const EDN_EXCEPTION = declareClass('clojure.lang.EdnReader$ReaderException', 'RuntimeException');

/** A reader that counts lines says where an error was. */
function placed(error: Throwable, reader: LineNumberingPushbackReader, isEdn: boolean): Throwable {
  if (isEdn) return new Throwable(EDN_EXCEPTION, error.toString(), error);
  const place = keywordMap({
    'clojure.error/line': reader.getLineNumber(),
    'clojure.error/column': reader.getColumnNumber(),
  });
  return new ExceptionInfo(error.toString(), place, error, READER_EXCEPTION);
}

/** Reads the next form. At the end of the input it gives the option `:eof`, or throws if there is no such option. */
export function readWith(reader: Reader, options: Value, readOptions: ReadOptions): Value {
  try {
    const form = new FormReader(reader, readOptions).read();
    if (form !== undefined) return form;
    if (!contains(options, EOF) || get(options, EOF) === keyword('eofthrow')) throw runtimeError('EOF while reading');
    return get(options, EOF);
  } catch (caught) {
    const isPlaced = reader instanceof LineNumberingPushbackReader && caught instanceof Throwable;
    throw isPlaced ? placed(caught, reader, readOptions.edn !== undefined) : caught;
  }
}

function readCode(reader: Reader, options: Value): Value {
  if (READ_EVAL.deref() === keyword('unknown'))
    throw runtimeError('Reading disallowed - *read-eval* bound to :unknown');
  const conditionals = (['allow', 'preserve'] as const).find(
    (mode) => get(options, keyword('read-cond')) === keyword(mode),
  );
  return readWith(reader, options, { conditionals, features: get(options, keyword('features')) });
}

const READ_ARGLISTS =
  '[] [stream] [opts stream] [stream eof-error? eof-value] [stream eof-error? eof-value recursive?]';

function readArguments(args: Value[]): [Reader, Value] {
  if (args.length === 2) return [cast(args[1], PushbackReader), args[0]];
  const reader = cast(args.length === 0 ? IN.deref() : args[0], PushbackReader);
  return [reader, args.length < 3 || isTruthy(args[1]) ? null : keywordMap({ eof: args[2] })];
}

defn(
  'read',
  READ_ARGLISTS,
  'The next form from a PushbackReader, or from *in*. opts may have :eof, :read-cond and :features. For data that you do not trust, use clojure.edn/read.',
  (...args: Value[]): Value => readCode(...readArguments(args)),
);

defn(
  'read+string',
  READ_ARGLISTS,
  'Like read, and gives a vector of the form and the text that it was read from.',
  (...args: Value[]): Value => {
    const [reader, options] = readArguments(args);
    const start = reader.position;
    return vector(readCode(reader, options), reader.buffer.slice(start, reader.position).trim());
  },
);

defn(
  'read-string',
  '[s] [opts s]',
  'The first form in the string. For data that you do not trust, use clojure.edn/read-string.',
  (text: Value): Value => readCode(new StringReader(asString(text)), null),
  (options: Value, text: Value): Value => readCode(new StringReader(asString(text)), options),
);

defn('read-line', '[]', 'The next line of *in*, without its line end, or nil at the end of input.', (): Value =>
  cast(IN.deref(), Reader).readLine(),
);

defmacro(
  'with-in-str',
  '[s & body]',
  'Evaluates body with *in* reading from the string s.',
  (text, ...body) =>
    syntax`(binding [*in* (new clojure.lang.LineNumberingPushbackReader (new java.io.StringReader ${text}))] ${body})`,
);

defn(
  'tagged-literal',
  '[tag form]',
  'A value that stands for #tag form, with the keys :tag and :form.',
  (tag: Value, form: Value): Value => new TaggedLiteral(cast(tag, Sym), form),
);
defn(
  'tagged-literal?',
  '[value]',
  'Whether value was made by tagged-literal.',
  (x: Value): Value => x instanceof TaggedLiteral,
);
defn(
  'reader-conditional',
  '[form splicing?]',
  'A value that stands for #?form, with the keys :form and :splicing?.',
  (form: Value, isSplicing: Value): Value => new ReaderConditional(form, isTruthy(isSplicing)),
);
defn(
  'reader-conditional?',
  '[value]',
  'Whether value is a reader conditional that was kept as data.',
  (x: Value): Value => x instanceof ReaderConditional,
);
