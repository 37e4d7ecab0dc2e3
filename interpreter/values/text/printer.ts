import {
  asFn,
  asMapEntry,
  BigDecimal,
  BoxedNumber,
  Char,
  CHARACTER_NAMES,
  classOf,
  ClojureBigInt,
  count,
  Double,
  type Fn,
  get,
  GLOBAL_HIERARCHY,
  guard,
  identityHash,
  type IDeref,
  internKeyword,
  Interrupt,
  type IPersistentMap,
  isDupBuiltIn,
  isCollection,
  isDeref,
  type ISeq,
  isJavaList,
  isJavaMap,
  isJavaSet,
  isMap,
  isObject,
  isPending,
  isRecord,
  isSeq,
  isSet,
  isTruthy,
  isVector,
  JavaClass,
  keys,
  keyword,
  Keyword,
  keywordMap,
  lambda,
  LazySeq,
  metaOf,
  MultiFn,
  Pattern,
  PRINT_DUP,
  PRINT_LENGTH,
  PRINT_LEVEL,
  PRINT_META,
  PRINT_NAMESPACE_MAPS,
  PRINT_READABLY,
  printDup,
  seq,
  StringWriter,
  Sym,
  textOf,
  tick,
  toLong,
  toThrowable,
  typeOf,
  type Value,
  Var,
  withBindings,
  writeTo,
} from '..';

export interface PrintOptions {
  readonly readably: boolean;
  readonly length: number;
  readonly level: number;
  readonly meta: boolean;
  readonly namespaceMaps: boolean;
  readonly dup: boolean;
  /** An inert printer runs none of the program's code: it realises no lazy seq and calls none of its methods. */
  readonly inert: boolean;
}

function limitFrom(setting: Var): number {
  const limit = setting.deref();
  return isTruthy(limit) ? Number(toLong(limit)) : Infinity;
}

export function currentPrintOptions(): PrintOptions {
  const dup = isTruthy(PRINT_DUP.deref());
  return {
    readably: dup || isTruthy(PRINT_READABLY.deref()),
    length: dup ? Infinity : limitFrom(PRINT_LENGTH),
    level: dup ? Infinity : limitFrom(PRINT_LEVEL),
    meta: dup || isTruthy(PRINT_META.deref()),
    namespaceMaps: isTruthy(PRINT_NAMESPACE_MAPS.deref()),
    dup,
    inert: false,
  };
}

const DEFAULT = keyword('default');
const TAG = keyword('tag');

const printByDefault = lambda('clojure.core/print-method', (value, writer) => {
  new Printer(writer, currentPrintOptions()).printBuiltIn(value);
  return null;
});

const dupByDefault = lambda('clojure.core/print-dup', (value, writer) => {
  printDup(new Printer(writer, currentPrintOptions()), value);
  return null;
});

function printingMultimethod(name: string, byDefault: Fn, dispatch: (value: Value) => Value): MultiFn {
  const dispatchFn = lambda(`clojure.core/${name}`, (value, _writer) => dispatch(value));
  return new MultiFn(name, dispatchFn, DEFAULT, GLOBAL_HIERARCHY).addMethod(DEFAULT, byDefault);
}

const classOrNil = (value: Value): Value => (value === null ? null : classOf(value));

/** The built-in types all print by the default method, so these hold only what programs add. */
export const PRINT_METHOD = printingMultimethod('print-method', printByDefault, (value) => {
  const type = typeOf(value);
  return type instanceof Keyword ? type : classOrNil(value);
});
export const PRINT_DUP_METHOD = printingMultimethod('print-dup', dupByDefault, classOrNil);

export function hasPrintDup(value: NonNullable<Value>): boolean {
  return isDupBuiltIn(value) || PRINT_DUP_METHOD.getMethod(classOf(value)) !== dupByDefault;
}

/** Whether the program has given this value a way of its own to print. */
export function hasOwnPrintMethod(value: Value): boolean {
  if (PRINT_METHOD.getMethodTable().count() === 1) return false;
  // Dispatch reads metadata, which for the program's own type would run its code.
  const type = isOpaque(value) ? classOrNil(value) : asFn(PRINT_METHOD.dispatchFn)(value, null);
  return PRINT_METHOD.getMethod(type) !== printByDefault;
}

const ESCAPES: Readonly<Record<string, string>> = { '\n': 'n', '\t': 't', '\r': 'r', '\f': 'f', '\b': 'b' };

export function quoteString(text: string): string {
  return `"${text.replace(/["\\\n\t\r\f\b]/g, (character) => `\\${ESCAPES[character] ?? character}`)}"`;
}

function numberText(value: BoxedNumber): string {
  if (value instanceof Double && !Number.isFinite(value.value)) return `##${String(value.value).replace('inity', '')}`;
  if (value instanceof BigDecimal) return `${value.toString()}M`;
  return value instanceof ClojureBigInt ? `${value.value}N` : value.toString();
}

/** The namespace of all the map's keys, if they share one. */
export function sharedKeyNamespace(map: Value): string | null {
  let shared: string | null = null;
  for (let rest = keys(map); rest !== null; rest = rest.next()) {
    const key = rest.first();
    if (!(key instanceof Keyword || key instanceof Sym) || key.namespace === null) return null;
    if (key.namespace !== (shared ??= key.namespace)) return null;
  }
  return shared;
}

const isType = guard('IType');

/** Whether to look into it would run the program's code. */
export function isOpaque(value: Value): boolean {
  return isObject(value) && ((value.javaClass.isUserDefined && !isRecord(value)) || isType(value));
}

export class Printer {
  private depth = 0;

  constructor(
    readonly writer: Value,
    readonly options: PrintOptions,
  ) {}

  write(text: string): void {
    writeTo(this.writer, text);
  }

  print(value: Value): void {
    const multimethod = this.options.dup ? PRINT_DUP_METHOD : PRINT_METHOD;
    const isExtended = !this.options.inert && multimethod.getMethodTable().count() > 1;
    const method = isExtended ? multimethod.getMethod(asFn(multimethod.dispatchFn)(value, this.writer)) : null;
    if (this.options.dup && (method === null || method === dupByDefault)) return printDup(this, value);
    if (method === null || method === printByDefault) return this.printBuiltIn(value);
    const { level, readably } = this.options;
    const levelsLeft = level === Infinity ? null : level - this.depth;
    const bindings = new Map<Var, Value>().set(PRINT_LEVEL, levelsLeft).set(PRINT_READABLY, readably);
    withBindings(bindings, () => asFn(method)(value, this.writer));
  }

  printBuiltIn(value: Value): void {
    const { readably } = this.options;
    if (value === null) return this.write('nil');
    if (typeof value === 'string') return this.write(readably ? quoteString(value) : value);
    if (typeof value === 'function') return this.printObject(value);
    if (typeof value !== 'object' || value instanceof Keyword) return this.write(String(value));
    if (value instanceof BoxedNumber) return this.write(numberText(value));
    if (value instanceof Char)
      return this.write(readably ? `\\${CHARACTER_NAMES.get(value.text) ?? value.text}` : value.text);
    if (value instanceof JavaClass) return this.write(className(value));
    if (value instanceof Pattern)
      return this.write(`#"${value.source.replace(/\\.|"/gs, (part) => (part === '"' ? '\\"' : part))}"`);
    if (this.options.inert && isOpaque(value)) return this.write(`#object[${value.javaClass.name}]`);
    if (value instanceof Sym || value instanceof Var || isCollection(value)) this.printMeta(metaOf(value));
    if (value instanceof Sym || value instanceof Var) return this.write(value.toString());
    if (value.printWith) return value.printWith(this);
    if (!this.printCollection(value)) this.printObject(value);
  }

  private printCollection(value: NonNullable<Value>): boolean {
    const { readably } = this.options;
    if (isRecord(value)) this.printEntries(`#${classOf(value).name}{`, value, false);
    else if (isSeq(value)) this.printItems('(', value, ')');
    else if (isVector(value)) this.printItems('[', value, ']');
    else if (isMap(value) || (readably && isJavaMap(value))) {
      const namespace = this.options.namespaceMaps && isMap(value) ? sharedKeyNamespace(value) : null;
      this.printEntries(namespace === null ? '{' : `#:${namespace}{`, value, namespace !== null);
    } else if (isSet(value) || (readably && isJavaSet(value))) this.printItems('#{', value, '}');
    else if (!readably || !isJavaList(value)) return false;
    else if (isRandomAccess(value)) this.printItems('[', value, ']');
    else this.printItems('(', value, ')');
    return true;
  }

  printMeta(meta: IPersistentMap | null): void {
    if (!this.options.meta || !this.options.readably || meta === null || count(meta) === 0) return;
    this.write('^');
    this.print((count(meta) === 1 && get(meta, TAG)) || meta);
    this.write(' ');
  }

  printItems(
    open: string,
    items: Value,
    close: string,
    separator = ' ',
    printItem = (item: Value) => this.print(item),
  ): void {
    if (this.depth >= this.options.level) return this.write('#');
    this.depth++;
    this.write(open);
    for (let rest = this.look(items), printed = 0; rest !== null; printed++) {
      if (printed > 0) this.write(separator);
      // The JVM realises one item ahead, which shows where realising prints too.
      const ahead: ISeq | null | undefined = rest && this.look(rest.more());
      if (rest === undefined || printed === this.options.length) {
        this.write('...');
        break;
      }
      printItem(rest.first());
      rest = ahead;
      tick();
    }
    this.write(close);
    this.depth--;
  }

  /** The seq of the items, or undefined where an inert printer must stop. */
  private look(items: Value): ISeq | null | undefined {
    if (!this.options.inert) return seq(items);
    if (items instanceof LazySeq) return items.realizedSeq();
    return isPending(items) && !items.isRealized() ? undefined : seq(items);
  }

  printEntries(open: string, map: Value, stripsNamespace: boolean): void {
    this.printItems(open, map, '}', ', ', (item) => {
      const entry = asMapEntry(item);
      const key = entry.getKey();
      if (stripsNamespace && key instanceof Keyword) this.print(internKeyword(null, key.name));
      else this.print(stripsNamespace && key instanceof Sym ? new Sym(null, key.name) : key);
      this.write(' ');
      this.print(entry.getValue());
    });
  }

  printObject(value: NonNullable<Value>): void {
    const type = classOf(value);
    const identity = typeof value === 'object' || typeof value === 'function' ? identityHash(value) : 0;
    this.write(`#object[${type.componentType ? quoteString(type.name) : type.name} 0x${identity.toString(16)} `);
    this.print(isDeref(value) ? statusOf(value) : textOf(value));
    this.write(']');
  }
}

const isRandomAccess = guard('RandomAccess');

/** An array class is written as `String/1`, which Clojure 1.12 can read. */
function className(type: JavaClass, dimensions = 0): string {
  if (type.componentType) return className(type.componentType, dimensions + 1);
  return dimensions === 0 ? type.name : `${type.name}/${dimensions}`;
}

function statusOf(reference: IDeref): Value {
  const status = (name: string, val: Value): Value => keywordMap({ status: keyword(name), val });
  if (isPending(reference) && !reference.isRealized()) return status('pending', null);
  try {
    return status('hasFailed' in reference && reference.hasFailed === true ? 'failed' : 'ready', reference.deref());
  } catch (caught) {
    return status('failed', toThrowable(caught));
  }
}

/** `pr-str` of one value. */
export function printString(value: Value, overrides: Partial<PrintOptions> = {}): string {
  const writer = new StringWriter();
  new Printer(writer, { ...currentPrintOptions(), ...overrides }).print(value);
  return writer.text;
}

/** Thrown to leave a print that has run out of room. */
class OutOfRoom extends Interrupt {}

class BoundedWriter extends StringWriter {
  constructor(private readonly room: number) {
    super();
  }

  override writeText(text: string): void {
    this.text += text.slice(0, this.room + 1 - this.text.length);
    if (this.text.length > this.room) throw new OutOfRoom();
  }
}

/** At most `room` characters of what `write` writes, and an ellipsis if there is more. */
export function writtenWithin(room: number, write: (writer: StringWriter) => void): string {
  const writer = new BoundedWriter(room);
  try {
    write(writer);
    return writer.text;
  } catch (caught) {
    if (caught instanceof OutOfRoom) return `${writer.text.slice(0, room)}…`;
    throw caught;
  }
}

export function printBounded(value: Value, room: number, overrides: Partial<PrintOptions> = {}): string {
  return writtenWithin(room, (writer) => new Printer(writer, { ...currentPrintOptions(), ...overrides }).print(value));
}

/** A short text for a message or a list, made without running any of the program's code. */
export function preview(value: Value, room = 80): string {
  return printBounded(value, room, { readably: true, length: 20, level: 5, meta: false, dup: false, inert: true });
}
