/** Private vars of the JVM's `clojure.core` that libraries reach through `#'`. */
import {
  applyTo,
  asFn,
  asNamed,
  cast,
  classOf,
  coreVar,
  currentPrintOptions,
  first,
  get,
  identityHash,
  internKeyword,
  isReduced,
  isSeq,
  JavaClass,
  keyword,
  lambda,
  listOf,
  metaOf,
  Printer,
  Reduced,
  second,
  sharedKeyNamespace,
  Sym,
  textOf,
  toArray,
  type Value,
  vectorOf,
} from '../../values';
import { def, defmacro, defn, internal } from '../declare';
import { pairsOf, syntax } from '../template';
import { resourceNameOf } from './loading';
import { plainArity } from '../macros/defining';

const printerOn = (writer: Value): Printer => new Printer(writer, currentPrintOptions());

internal(
  defn('pr-on', '[x w]', 'Prints x to the writer w as pr would.', (value: Value, writer: Value): Value => {
    printerOn(writer).print(value);
    return null;
  }),
);

internal(
  defn(
    'print-sequential',
    '[begin print-one sep end sequence w]',
    'Prints the items between begin and end, each by (print-one item w), within *print-length* and *print-level*.',
    (begin: Value, printOne: Value, separator: Value, end: Value, items: Value, writer: Value): Value => {
      printerOn(writer).printItems(
        textOf(begin),
        items,
        textOf(end),
        textOf(separator),
        (item) => void asFn(printOne)(item, writer),
      );
      return null;
    },
  ),
);

internal(
  defmacro(
    'assert-args',
    '[& pairs]',
    'In a macro, throws unless each test holds. A test is followed by what it asks for.',
    (...pairs) =>
      syntax`(do ${pairsOf(pairs).map(
        ([test, wanted]) => syntax`(when-not ${test}
      (throw (new java.lang.IllegalArgumentException
        (str (first &form) " requires " ${wanted} " in " *ns* ":" (:line (meta &form))))))`,
      )})`,
  ),
);

function printing(name: string, doc: string, print: (printer: Printer, value: NonNullable<Value>) => void): void {
  internal(
    defn(name, '[o w]', doc, (value: NonNullable<Value>, writer: Value): Value => {
      print(printerOn(writer), value);
      return null;
    }),
  );
}

printing('print-object', 'Prints o as #object[...].', (printer, value) => printer.printObject(value));
printing('print-meta', 'Prints the metadata of o, under *print-meta*.', (printer, value) =>
  printer.printMeta(metaOf(value)),
);

internal(
  defn(
    'print-tagged-object',
    '[o rep w]',
    'Prints o as #object[...], with rep for its contents.',
    (value: NonNullable<Value>, contents: Value, writer: Value): Value => {
      const printer = printerOn(writer);
      printer.write(`#object[${classOf(value).name} 0x${identityHash(value as object).toString(16)} `);
      printer.print(contents);
      printer.write(']');
      return null;
    },
  ),
);

function printMap(prefix: Value, entries: Value, printOne: Value, writer: Value): Value {
  const printer = printerOn(writer);
  printer.printItems(`${textOf(prefix)}{`, entries, '}', ', ', (entry) => {
    asFn(printOne)(first(entry), writer);
    printer.write(' ');
    asFn(printOne)(second(entry), writer);
  });
  return null;
}

internal(defn('print-prefix-map', '[prefix kvs print-one w]', 'Prints prefix, and the pairs as a map.', printMap));
internal(
  defn('print-map', '[m print-one w]', 'Prints a map.', (map: Value, printOne: Value, writer: Value) =>
    printMap(null, map, printOne, writer),
  ),
);

const withoutNamespace = (name: Value): Value =>
  name instanceof Sym ? new Sym(null, name.name) : internKeyword(null, asNamed(name).getName());

internal(defn('strip-ns', '[named]', 'The symbol or keyword without its namespace.', withoutNamespace));
internal(
  defn(
    'lift-ns',
    '[m]',
    'Under *print-namespace-maps*, the namespace that all the keys share, and the pairs without it.',
    (map: Value): Value => {
      const shared = currentPrintOptions().namespaceMaps ? sharedKeyNamespace(map) : null;
      if (shared === null) return null;
      const pairs = toArray(map).map((entry) => vectorOf([withoutNamespace(first(entry)), second(entry)]));
      return vectorOf([shared, vectorOf(pairs)]);
    },
  ),
);

internal(def('system-newline', 'What ends a line on this system.', process.platform === 'win32' ? '\r\n' : '\n'));

internal(
  defn('preserving-reduced', '[rf]', 'Like rf, but a reduced result is wrapped once more.', (step: Value): Value =>
    lambda('clojure.core/preserving-reduced/fn', (result, item) => {
      const stepped = asFn(step)(result, item);
      return isReduced(stepped) ? new Reduced(stepped) : stepped;
    }),
  ),
);

/** Each of these does what the public function does. */
for (const [name, arglists, same] of [
  ['reduce1', '[f coll] [f val coll]', 'reduce'],
  ['into1', '[to from]', 'into'],
  ['deref-future', '[fut] [fut timeout-ms timeout-val]', 'deref'],
]) {
  internal(defn(name, arglists, `The same as ${same}.`, (...args: Value[]) => coreVar(same).fn(...args)));
}

internal(
  defn('serialized-require', '[& args]', 'The same as require.', (args: Value) => applyTo(coreVar('require'), args)),
);
internal(
  defn('root-resource', '[lib]', 'The path of a namespace, from the root of the classpath.', (name: Value): Value => {
    return `/${resourceNameOf(asNamed(name).getName())}`;
  }),
);
internal(
  defn('protocol?', '[maybe-p]', 'Whether it is a protocol.', (value: Value): Value => {
    return get(value, keyword('on-interface')) !== null;
  }),
);
internal(
  defn('super-chain', '[c]', 'The class and all its supertypes.', (type: Value): Value =>
    type === null ? null : listOf([...cast(type, JavaClass).lineage]),
  ),
);
internal(
  defn('sigs', '[fdecl]', 'The arglists of the arities of a function.', (arities: Value): Value => {
    const all = isSeq(first(arities)) ? toArray(arities) : [arities];
    return listOf(all.map(first));
  }),
);
internal(
  defn(
    'maybe-destructured',
    '[params body]',
    'An arity whose parameters are plain symbols, and whose body takes them apart.',
    (parameters: Value, body: Value): Value => listOf(plainArity(parameters, toArray(body))),
  ),
);
