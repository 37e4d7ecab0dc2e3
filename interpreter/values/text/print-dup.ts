/** Printing under `*print-dup*`: text from which the reader makes a value of the same class. */
import {
  BoxedNumber,
  classOf,
  coreVar,
  illegalArgument,
  isCollection,
  isJavaCollection,
  isJavaMap,
  isRecord,
  isSeq,
  isTruthy,
  JavaClass,
  metaOf,
  Namespace,
  type Printer,
  vals,
  type Value,
  Var,
} from '..';

/** The classes that the reader makes from what `pr` writes. */
const READ_AS_PRINTED = new RegExp(
  `\\.(${`String Boolean Character Long Double BigDecimal BigInt Ratio Keyword Symbol Pattern UUID Date Timestamp
    GregorianCalendar PersistentVector PersistentHashMap PersistentHashSet TaggedLiteral ReaderConditional`.replace(
    /\s+/g,
    '|',
  )})$`,
);

export function printDup(printer: Printer, value: Value): void {
  if (value === null || isSeq(value) || READ_AS_PRINTED.test(classOf(value).name)) return printer.printBuiltIn(value);
  const { name } = classOf(value);
  if (value instanceof BoxedNumber) return printer.write(`#=(${name}. "${value.toString()}")`);
  if (value instanceof JavaClass) return printer.write(`#=${value.name}`);
  if (value instanceof Var) return printer.write(`#=(var ${value.fullName})`);
  if (value instanceof Namespace) return printer.write(`#=(find-ns ${value.name})`);
  if (typeof value === 'function') return printer.write(`#=(${name}. )`);
  if (isRecord(value) && isTruthy(coreVar('*verbose-defrecords*').deref())) return printer.printBuiltIn(value);
  if (isCollection(value)) printer.printMeta(metaOf(value));
  if (isRecord(value)) return printer.printItems(`#${name}[`, vals(value), ']', ', ');
  const call = `#=(${name}${isCollection(value) ? '/create' : '.'} `;
  if (isJavaMap(value)) printer.printEntries(`${call}{`, value, false);
  else if (isJavaCollection(value)) printer.printItems(`${call}[`, value, ']');
  else throw illegalArgument(`No method in multimethod 'print-dup' for dispatch value: class ${name}`);
  printer.write(')');
}

/** Tells whether `printDup` can print the value itself, whatever it holds. */
export function isDupBuiltIn(value: NonNullable<Value>): boolean {
  return (
    isSeq(value) ||
    isCollection(value) ||
    READ_AS_PRINTED.test(classOf(value).name) ||
    [BoxedNumber, JavaClass, Var, Namespace].some((type) => value instanceof type) ||
    typeof value === 'function' ||
    isJavaMap(value) ||
    isJavaCollection(value)
  );
}
