/** `clojure.pprint`. */
import {
  asString,
  classNamed,
  coreVar,
  first,
  type Fn,
  GLOBAL_HIERARCHY,
  hashMapOf,
  illegalArgument,
  isTruthy,
  keys,
  keyword,
  lambda,
  MultiFn,
  OUT,
  PRINT_LENGTH,
  PRINT_LEVEL,
  PRINT_READABLY,
  printString,
  setOf,
  textOf,
  toArray,
  toInt,
  unsupported,
  type Value,
  Var,
  withBindings,
} from '../../values';
import type { Declarations } from '../../core/declare';
import { nativeLibrary } from '../../core/namespaces/libraries';
import { CODE_LAYOUTS } from './code-layouts';
import { DATA_LAYOUTS, type Layout, plainLayout } from './data-layouts';
import { formatTo, writingTo } from './format';
import { parseFormat } from './format-parser';
import {
  emit,
  freshLine,
  indent,
  lineBreak,
  prettyWriterFor,
  printPlainly,
  withOut,
  withPrettyOut,
  writeOut,
} from './layout';
import { defineMacros } from './macros';
import { pprintVar, setting, SETTINGS } from './settings';
import { tableText } from './table';

function dispatcher(name: string, layouts: Readonly<Record<string, Layout>>): MultiFn {
  const method = (layout: Layout): Fn => lambda(`clojure.pprint/${name}`, (value) => (layout(value), null));
  const multimethod = new MultiFn(name, coreVar('type').root, keyword('default'), GLOBAL_HIERARCHY);
  for (const [className, layout] of Object.entries(layouts))
    multimethod.addMethod(classNamed(className), method(layout));
  return multimethod.addMethod(null, method(plainLayout)).addMethod(keyword('default'), method(plainLayout));
}

function pprint(value: Value, writer: Value = OUT.deref()): null {
  withPrettyOut(writer, () => {
    withBindings([[pprintVar('*print-pretty*'), true]], () => writeOut(value));
    emit('\n');
  });
  return null;
}

function write(value: Value, keyvals: Value): Value {
  const options = hashMapOf(toArray(keyvals));
  const settable: [string, Var][] = [
    ['length', PRINT_LENGTH],
    ['level', PRINT_LEVEL],
    ['readably', PRINT_READABLY],
    ...Object.entries(SETTINGS).map(([name, { option }]): [string, Var] => [option, pprintVar(name)]),
  ];
  const bindings = settable.map(
    ([option, target]) => [target, options.valAt(keyword(option), target.deref())] as const,
  );
  return withBindings(bindings, () =>
    writingTo(options.valAt(keyword('stream'), true), (writer) => {
      if (isTruthy(setting('*print-pretty*'))) withPrettyOut(writer, () => writeOut(value));
      else withOut(writer, () => printPlainly(value));
    }),
  );
}

function oneOf<Choice extends string>(value: Value, choices: readonly Choice[]): Choice {
  const chosen = choices.find((choice) => keyword(choice) === value);
  if (chosen !== undefined) return chosen;
  throw illegalArgument(
    `Bad argument: ${textOf(value)}. It must be one of ${printString(setOf(choices.map(keyword)))}`,
  );
}

function defineDispatch({ def, defn }: Declarations): void {
  const simple = dispatcher('simple-dispatch', { ...DATA_LAYOUTS, Var: plainLayout });
  def(
    'simple-dispatch',
    'The multimethod that pretty-prints data, by type. Add a method to lay out a type of your own.',
    simple,
  );
  def(
    'code-dispatch',
    'The multimethod that pretty-prints Clojure code, by type.',
    dispatcher('code-dispatch', CODE_LAYOUTS),
  );
  const dispatch = pprintVar('*print-pprint-dispatch*').bindRoot(simple);

  defn(
    'set-pprint-dispatch',
    '[function]',
    'Makes the function the root value of *print-pprint-dispatch*.',
    (f: Value) => (dispatch.bindRoot(f), null),
  );
  defn(
    'write-out',
    '[object]',
    'Pretty-prints a part of a value to *out*, from inside a dispatch function. True once *print-length* is reached.',
    writeOut,
  );
  defn(
    'pprint-newline',
    '[kind]',
    'Offers a line break. :linear is taken if the block does not fit, :fill if the next item does not, :miser only near the margin, and :mandatory always.',
    (kind: Value) => (lineBreak(oneOf(kind, ['linear', 'miser', 'fill', 'mandatory'])), null),
  );
  defn(
    'pprint-indent',
    '[relative-to n]',
    "Indents the block's later lines n columns past its start (:block) or past this point (:current).",
    (base: Value, offset: Value) => (indent(oneOf(base, ['block', 'current']), toInt(offset)), null),
  );
  defn('pprint-tab', '[kind colnum colinc]', 'Always throws, as it does on the JVM.', (kind: Value) => {
    oneOf(kind, ['line', 'section', 'line-relative', 'section-relative']);
    throw unsupported('pprint-tab is not yet implemented');
  });
}

nativeLibrary('clojure.pprint', 'Printing data and code over several lines, tables, and cl-format.', (declarations) => {
  const { def, defn } = declarations;
  for (const [name, { doc, root }] of Object.entries(SETTINGS)) def(name, doc, root);
  defineDispatch(declarations);
  defineMacros(declarations);

  defn(
    'pprint',
    '[object] [object writer]',
    'Prints the object over as many lines as it needs, then a newline, to the writer or *out*.',
    pprint,
  );
  defn(
    'write',
    '[object & kw-args]',
    'Prints the object with options: :stream (nil for a string), :pretty, :dispatch, :right-margin, :miser-width, :length, :level, :base, :radix, :readably and :suppress-namespaces.',
    write,
  );
  defn(
    'print-table',
    '[ks rows] [rows]',
    'Prints maps as the rows of a table. The columns are the keys ks, or those of the first row.',
    (columns: Value, rows: Value) => (emit(tableText(columns, rows)), null),
    (rows: Value) => (emit(tableText(keys(first(rows)), rows)), null),
  );
  defn(
    'cl-format',
    '[writer format-in & args]',
    "Formats the arguments by a control string, as Common Lisp's format does. A writer of nil returns the text, and true stands for *out*.",
    (destination: Value, source: Value, args: Value) => formatTo(destination, parseFormat(asString(source)), args),
  );
  defn(
    'get-pretty-writer',
    '[writer]',
    'A writer around this one that knows its column and can lay out blocks. Flush it when done.',
    prettyWriterFor,
  );
  defn(
    'fresh-line',
    '[]',
    'Starts a new line on *out*, unless it is a pretty writer at the start of one.',
    () => (freshLine(), null),
  );
});
