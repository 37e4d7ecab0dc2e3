/** A value, and the way to it, as text for the clipboard. */
import type { InsightAnswer, Place } from '../../insight-protocol';
import { Interrupt, isCollection, Printer, StringWriter, Sym, type Value, Var } from '../../values';
import { contentOf, follow } from './parts';

const LONGEST_EDN = 20_000_000;
/** Deeper than data goes. An atom that holds itself would never end. */
const DEEPEST_LEVEL = 200;

class OutOfRoom extends Interrupt {}

/** Notes where the printer leaves something out. */
class EdnWriter extends StringWriter {
  isComplete = true;

  override writeText(text: string): void {
    if (text === '...' || text === '#') this.isComplete = false;
    if (this.text.length + text.length > LONGEST_EDN) throw new OutOfRoom();
    this.text += text;
  }
}

export function ednOf(value: Value): InsightAnswer<'edn'> {
  const writer = new EdnWriter();
  const options = { readably: true, length: Infinity, meta: false, namespaceMaps: false, dup: false, inert: true };
  try {
    new Printer(writer, { ...options, level: DEEPEST_LEVEL }).print(value);
    return { text: writer.text, isComplete: writer.isComplete };
  } catch (caught) {
    if (caught instanceof OutOfRoom) return { text: writer.text, isComplete: false };
    throw caught;
  }
}

/** A reference has no EDN of its own, so its content is copied. */
export function ednAt(place: Place): InsightAnswer<'edn'> {
  const { value } = follow(place);
  const content = value instanceof Var ? undefined : contentOf(value);
  return ednOf(content === undefined ? value : content);
}

function keyCode(key: Value): string {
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
