/** `java.text.Format`, with the positions that its subclasses share. */
import {
  classNamed,
  construct,
  implement,
  invokeMethod,
  JavaObject,
  provide,
  provideToSubclasses,
  textOf,
  Throwable,
  toInt,
  type Value,
} from '../../values';
import { accessorsOf } from './accessors';

export class ParsePosition extends JavaObject {
  static {
    implement(this, 'java.text.ParsePosition');
  }

  errorIndex = -1;

  constructor(public index: number) {
    super();
  }

  override equals(other: Value): boolean {
    return other instanceof ParsePosition && other.toString() === this.toString();
  }

  override hashCode(): number {
    return (this.errorIndex << 16) | this.index;
  }

  override toString(): string {
    return `java.text.ParsePosition[index=${this.index},errorIndex=${this.errorIndex}]`;
  }
}

class FieldPosition extends JavaObject {
  static {
    implement(this, 'java.text.FieldPosition');
  }

  beginIndex = 0;
  endIndex = 0;

  constructor(readonly field: number) {
    super();
  }
}

class ParseException extends Throwable {
  static {
    implement(this, 'java.text.ParseException', 'Exception');
  }

  constructor(
    message: string | null,
    readonly errorOffset: number,
  ) {
    super(classNamed('java.text.ParseException'), message);
  }
}

/** Hears where each numbered field lies in the text that is being written. */
export type FieldListener = (field: number, start: number, end: number) => void;

export class Format extends JavaObject {
  static {
    implement(this, 'java.text.Format', 'Serializable Cloneable');
  }

  copy(): this {
    return Object.assign(Object.create(Object.getPrototypeOf(this)), this);
  }
}

/** Serves `format(value, buffer, position)`, from a function that writes the text. */
export function appendFormatted(
  buffer: Value,
  position: FieldPosition,
  write: (listener: FieldListener) => string,
): Value {
  const offset = toInt(invokeMethod(buffer, 'length'));
  position.beginIndex = position.endIndex = 0;
  const text = write((field, start, end) => {
    if (field === position.field && position.endIndex === 0)
      [position.beginIndex, position.endIndex] = [offset + start, offset + end];
  });
  return invokeMethod(buffer, 'append', text);
}

export type { FieldPosition };

/** Serves `format(value)`, through the method that a subclass may override. */
export const formatToText = (format: Value, value: Value): string =>
  textOf(invokeMethod(format, 'format', value, construct(classNamed('StringBuffer')), new FieldPosition(0)));

/** Serves `parse(text)`, through the method that a subclass may override. The text may go on after what is read. */
export function parseFromStart(format: Value, method: string, text: string, complaint: string): Value {
  const position = new ParsePosition(0);
  const parsed = invokeMethod(format, method, text, position);
  if (position.index === 0) throw new ParseException(complaint, position.errorIndex);
  return parsed;
}

provide('java.text.Format', () => ({
  methods: {
    'format(Object)': formatToText,
    'parseObject(String)': (format: Value, text: string) =>
      parseFromStart(format, 'parseObject', text, 'Format.parseObject(String) failed'),
    'clone()': (format: Format) => format.copy(),
  },
}));
provideToSubclasses('java.text.Format', { constructors: { '()': () => new Format() } });

provide('ParsePosition', () => ({
  constructors: { '(int)': (index: number) => new ParsePosition(index) },
  methods: accessorsOf({ int: 'index errorIndex' }),
}));

provide('FieldPosition', () => ({
  constructors: { '(int)': (field: number) => new FieldPosition(field) },
  methods: { ...accessorsOf({ int: 'beginIndex endIndex' }), 'getField()': ({ field }: FieldPosition) => field },
}));

provide('java.text.ParseException', () => ({
  constructors: { '(String?, int)': (message: string | null, offset: number) => new ParseException(message, offset) },
  methods: { 'getErrorOffset()': (failure: ParseException) => failure.errorOffset },
}));
