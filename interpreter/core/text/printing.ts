import {
  asFn,
  arraySeq,
  classOfTarget,
  coreVar,
  currentPrintOptions,
  invokeMethod,
  type ISeq,
  isTruthy,
  OUT,
  PRINT_DUP_METHOD,
  PRINT_METHOD,
  PRINT_READABLY,
  Printer,
  StringWriter,
  textOf,
  type Value,
  withBindings,
  Writer,
  writeTo,
  construct,
  classNamed,
  cons,
} from '../../values';
import { def, defmacro, defn } from '../declare';
import { syntax } from '../template';

function flush(): null {
  const writer = OUT.deref();
  if (writer instanceof Writer) writer.flush();
  else invokeMethod(writer, 'flush');
  return null;
}

function pr(values: ISeq | null): null {
  const printer = new Printer(OUT.deref(), currentPrintOptions());
  for (let rest = values; rest !== null; rest = rest.next()) {
    if (rest !== values) printer.write(' ');
    printer.print(rest.first());
  }
  return null;
}

const FLUSH_ON_NEWLINE = coreVar('*flush-on-newline*');

/** The other printing functions go through the var `pr`, which a program may bind. */
const currentPr = (values: ISeq | null): Value => (PR.deref() === OWN_PR ? pr(values) : PR.applyTo(values));

function prn(values: ISeq | null): null {
  currentPr(values);
  writeTo(OUT.deref(), '\n');
  return isTruthy(FLUSH_ON_NEWLINE.deref()) ? flush() : null;
}

type Printing = (values: ISeq | null) => Value;

const forPeople =
  (printing: Printing): Printing =>
  (values) =>
    withBindings([[PRINT_READABLY, null]], () => printing(values));

const toText =
  (printing: Printing): Printing =>
  (values) => {
    const writer = new StringWriter();
    withBindings([[OUT, writer]], () => printing(values));
    return writer.text;
  };

const PR = defn(
  'pr',
  '[] [x] [x & more]',
  'Prints the values to *out*, with spaces between, so that they can be read back.',
  (...values: Value[]): Value => pr(arraySeq(values)),
  (x: Value, more: ISeq | null): Value => pr(cons(x, more)),
);
PR.setDynamic();
const OWN_PR = PR.deref();
defn('prn', '[& more]', 'Like pr, and then starts a new line.', prn);
defn(
  'print',
  '[& more]',
  'Prints the values to *out*, with spaces between, for people: strings and characters appear bare.',
  forPeople(currentPr),
);
defn('println', '[& more]', 'Like print, and then starts a new line.', forPeople(prn));
defn('pr-str', '[& xs]', 'What pr would print, as a string.', toText(currentPr));
defn('prn-str', '[& xs]', 'What prn would print, as a string.', toText(prn));
defn('print-str', '[& xs]', 'What print would print, as a string.', toText(forPeople(currentPr)));
defn('println-str', '[& xs]', 'What println would print, as a string.', toText(forPeople(prn)));
defn('flush', '[]', 'Flushes *out*.', flush);
defn('newline', '[]', 'Starts a new line on *out*.', (): Value => (writeTo(OUT.deref(), '\n'), null));
defn('printf', '[fmt & args]', 'Prints what format would give.', (format: Value, args: ISeq | null): Value => {
  writeTo(OUT.deref(), textOf(coreVar('format').applyTo(cons(format, args))));
  return null;
});

defmacro(
  'with-out-str',
  '[& body]',
  'Evaluates body, and gives what it printed to *out* as a string.',
  (...body) => syntax`(let [writer# (new java.io.StringWriter)] (binding [*out* writer#] ${body} (str writer#)))`,
);

def(
  'print-method',
  'The multimethod that prints a value to a writer. It dispatches on :type in the metadata, or on the class.',
  PRINT_METHOD,
);
def(
  'print-dup',
  'The multimethod that prints a value to a writer while *print-dup* is truthy. It dispatches on the class.',
  PRINT_DUP_METHOD,
);

defn(
  'print-simple',
  '[o w]',
  'Writes (str o) to the writer w.',
  (value: Value, writer: Value): Value => (writeTo(writer, textOf(value)), null),
);
defn(
  'print-ctor',
  '[o print-args w]',
  'Writes #=(Class. args) for o to w. (print-args o w) writes the args.',
  (value: Value, printArguments: Value, writer: Value): Value => {
    writeTo(writer, `#=(${classOfTarget(value, 'getClass').name}. `);
    asFn(printArguments)(value, writer);
    writeTo(writer, ')');
    return null;
  },
);

class CallbackWriter extends StringWriter {
  constructor(
    private readonly onFlush: Value,
    private readonly onClose: Value,
  ) {
    super();
  }

  override flush(): void {
    const { text } = this;
    this.text = '';
    if (text !== '') asFn(this.onFlush)(text);
  }

  override close(): void {
    this.flush();
    if (this.onClose !== null) asFn(this.onClose)();
  }
}

defn(
  'PrintWriter-on',
  '[flush-fn close-fn] [flush-fn close-fn autoflush?]',
  'A PrintWriter that hands its text to flush-fn at each flush, and calls close-fn, if given, when closed.',
  (onFlush: Value, onClose: Value, isAutomatic: Value = false): Value =>
    construct(classNamed('PrintWriter'), new CallbackWriter(onFlush, onClose), isTruthy(isAutomatic)),
);
