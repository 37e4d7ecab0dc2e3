/** Writes a value, or the path to it, as text for the clipboard. */
import type { InsightAnswer, Place } from '../../protocol/insight';
import { hasOwnPrintMethod, Interrupt, isCollection, Printer, StringWriter, Sym, type Value, Var } from '../../values';
import { contentOf, follow } from './parts';

const MAX_EDN_LENGTH = 20_000_000;
/** Real data is never so deep. Without a limit, printing an atom that holds itself would not end. */
const MAX_LEVELS = 200;

class OutOfRoom extends Interrupt {}

/** Notes where the printer leaves something out. */
class EdnWriter extends StringWriter {
  isComplete = true;

  override writeText(text: string): void {
    if (text === '...' || text === '#') this.isComplete = false;
    if (this.text.length + text.length > MAX_EDN_LENGTH) throw new OutOfRoom();
    this.text += text;
  }
}

/** This printer realises no lazy seq, and calls the program's print methods only if it is allowed to. */
class EdnPrinter extends Printer {
  hasPrintMethods: true | undefined;

  constructor(
    writer: EdnWriter,
    private readonly callsPrintMethods: boolean,
  ) {
    const options = { readably: true, length: Infinity, meta: false, namespaceMaps: false, dup: false, inert: true };
    super(writer, { ...options, level: MAX_LEVELS });
  }

  override print(value: Value): void {
    if (!hasOwnPrintMethod(value)) return super.print(value);
    this.hasPrintMethods = true;
    if (this.callsPrintMethods) new Printer(this.writer, { ...this.options, inert: false }).print(value);
    else super.print(value);
  }
}

export function ednOf(value: Value, callsPrintMethods = false): InsightAnswer<'edn'> {
  const writer = new EdnWriter();
  const printer = new EdnPrinter(writer, callsPrintMethods);
  try {
    printer.print(value);
  } catch (caught) {
    if (!(caught instanceof OutOfRoom)) throw caught;
    writer.isComplete = false;
  }
  return { text: writer.text, isComplete: writer.isComplete, hasPrintMethods: printer.hasPrintMethods };
}

/** A reference has no EDN of its own, so its content is copied. */
export function ednAt(place: Place, callsPrintMethods?: boolean): InsightAnswer<'edn'> {
  const { value } = follow(place);
  const content = value instanceof Var ? undefined : contentOf(value);
  return ednOf(content === undefined ? value : content, callsPrintMethods);
}

export function keyCode(key: Value): string {
  const { text } = ednOf(key);
  const needsQuote = key instanceof Sym || isCollection(key);
  return needsQuote ? `'${text}` : text;
}

export function pathTo(place: Place, root: string): string {
  const accesses = follow(place).route.map(({ access }) => access);
  if (accesses.every((access) => 'key' in access)) return `[${accesses.map(({ key }) => keyCode(key)).join(' ')}]`;
  const steps = accesses.map((access) => {
    if ('code' in access) return access.code;
    const key = keyCode(access.key);
    return key.startsWith(':') ? key : `(get ${key})`;
  });
  return `(-> ${root} ${steps.join(' ')})`;
}
