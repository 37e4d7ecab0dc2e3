/** The macros of `clojure.pprint`, and the private functions that they expand to calls of. */
import {
  asFn,
  asString,
  coreVar,
  EMPTY_VECTOR,
  functionOf,
  gensym,
  isSeq,
  isSymbol,
  keyword,
  list,
  listOf,
  metaOf,
  Sym,
  symbol,
  textOf,
  toArray,
  type Value,
  Var,
  variadicLambda,
  vector,
  withMeta,
} from '../../values';
import { type Declarations, internal } from '../../core/declare';
import { formatTo, formatToOut } from './format';
import { parseFormat } from './format-parser';
import { logicalBlock } from './layout';

const core = (name: string): Sym => new Sym('clojure.core', name);
const DELIMITER_OPTIONS = ['prefix', 'per-line-prefix', 'suffix'].map(keyword);

/** Rewrites the form so that each `recur` that belongs to it also increments `counter`. */
function countingRecurs(form: Value, counter: Sym): Value {
  const expanded = coreVar('macroexpand').fn(form);
  if (!isSeq(expanded)) return expanded;
  const [head = null, ...args] = toArray(expanded);
  if (isSymbol(head, 'recur')) return list(head, list(core('inc'), counter), ...args);
  if (['loop*', 'fn*', 'quote'].some((name) => isSymbol(head, name))) return expanded;
  return withMeta(listOf(toArray(expanded).map((part) => countingRecurs(part, counter))), metaOf(expanded));
}

export function defineMacros({ defn, defmacro }: Declarations): void {
  const callOf = (target: Var, ...args: Value[]): Value => list(list(symbol('var'), symbol(target.fullName)), ...args);

  const inBlock = internal(
    defn(
      'in-logical-block',
      '[prefix per-line-prefix suffix body]',
      'What pprint-logical-block expands to.',
      (prefix: Value, perLinePrefix: Value, suffix: Value, body: Value) => {
        logicalBlock(
          { prefix: textOf(prefix), perLinePrefix: textOf(perLinePrefix), suffix: textOf(suffix) },
          asFn(body),
        );
        return null;
      },
    ),
  );

  defmacro(
    'pprint-logical-block',
    '[options* body]',
    'Runs the body as a block: a unit that the pretty printer keeps on one line if it can. The options :prefix, :per-line-prefix and :suffix come first.',
    (...forms) => {
      const options = new Map<Value, Value>();
      while (DELIMITER_OPTIONS.some((option) => option === forms[0]))
        options.set(forms[0], forms.splice(0, 2)[1] ?? null);
      return callOf(
        inBlock,
        ...DELIMITER_OPTIONS.map((option) => options.get(option) ?? null),
        list(core('fn'), EMPTY_VECTOR, list(symbol('do'), ...forms)),
      );
    },
  );

  defmacro(
    'print-length-loop',
    '[bindings & body]',
    'A loop for dispatch functions, which writes ... and stops after *print-length* rounds.',
    (bindings, ...body) => {
      const counter = gensym('length-count');
      const limit = core('*print-length*');
      const hasRoom = list(core('or'), list(core('not'), limit), list(core('<'), counter, limit));
      const round = list(symbol('do'), ...body.map((form) => countingRecurs(form, counter)));
      return list(
        core('loop'),
        vector(counter, 0, ...toArray(bindings)),
        list(symbol('if'), hasRoom, round, list(core('print'), '...')),
      );
    },
  );

  defmacro(
    'with-pprint-dispatch',
    '[function & body]',
    'Runs the body with the function as *print-pprint-dispatch*.',
    (dispatch, ...body) =>
      list(core('binding'), vector(symbol('clojure.pprint/*print-pprint-dispatch*'), dispatch), ...body),
  );

  defmacro('pp', '[]', 'Pretty-prints *1, the last result in the REPL.', () =>
    list(symbol('clojure.pprint/pprint'), core('*1')),
  );

  const makeFormatter = internal(
    defn('make-formatter', '[format-in]', 'What formatter expands to.', (source: Value) => {
      const clause = parseFormat(asString(source));
      return functionOf(
        'clojure.pprint/formatter',
        [],
        (destination: Value, args: Value) => formatTo(destination, clause, args),
        1,
      );
    }),
  );

  defmacro(
    'formatter',
    '[format-in]',
    'A function of a writer and arguments, which does what cl-format does with this control string.',
    (source) => callOf(makeFormatter, source),
  );

  const makeFormatterOut = internal(
    defn('make-formatter-out', '[format-in]', 'What formatter-out expands to.', (source: Value) => {
      const clause = parseFormat(asString(source));
      return variadicLambda('clojure.pprint/formatter-out', (args) => formatToOut(clause, args));
    }),
  );

  defmacro(
    'formatter-out',
    '[format-in]',
    'Like formatter, but the function takes only the arguments and writes to *out*. For dispatch functions.',
    (source) => callOf(makeFormatterOut, source),
  );
}
