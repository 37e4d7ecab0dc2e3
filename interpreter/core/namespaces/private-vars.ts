/** Private vars of the JVM's `clojure.core` that libraries reach through `#'`. */
import { currentPrintOptions, asFn, Printer, textOf, type Value } from '../../values';
import { defmacro, defn, internal } from '../declare';
import { pairsOf, syntax } from '../template';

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
