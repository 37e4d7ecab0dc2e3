/** PrintWriter and PrintStream. */
import { EOL } from 'node:os';
import {
  implement,
  invokeStatic,
  type JavaArray,
  provide,
  STRING,
  textOf,
  type Value,
  Writer,
  type Implementation,
} from '../../values';
import { javaText } from '../lang/object';
import { type Charset, charsetOf, UTF_8, withCharset } from '../nio/charset';
import type { File } from './file';
import { openForWriting } from './file-streams';
import { isIoException } from './file-system';
import { FilterOutputStream, type OutputStream } from './output-streams';
import { APPENDING_METHODS, OutputStreamWriter, textOfChars, type TextSink } from './writers';

/** Neither class throws an IOException: it notes the failure for `checkError`. */
class Trouble {
  hasOccurred = false;

  absorb(action: () => void): void {
    try {
      action();
    } catch (caught) {
      if (!isIoException(caught)) throw caught;
      this.hasOccurred = true;
    }
  }
}

export class PrintWriter extends Writer {
  static {
    implement(this, 'java.io.PrintWriter');
  }

  readonly trouble = new Trouble();

  constructor(
    private readonly target: Writer,
    readonly flushesLines = false,
  ) {
    super();
  }

  writeText(text: string): void {
    this.trouble.absorb(() => this.target.writeText(text));
  }

  override flush(): void {
    this.trouble.absorb(() => this.target.flush());
  }

  override close(): void {
    this.trouble.absorb(() => this.target.close());
  }
}

export class PrintStream extends FilterOutputStream {
  static {
    implement(this, 'java.io.PrintStream', 'FilterOutputStream Appendable');
  }

  readonly trouble = new Trouble();

  constructor(
    target: OutputStream,
    readonly flushesLines = false,
    private readonly charset: Charset = UTF_8,
  ) {
    super(target);
  }

  writeText(text: string): void {
    this.writeBytes(this.charset.encode(text));
  }

  override writeBytes(bytes: Buffer): void {
    this.trouble.absorb(() => super.writeBytes(bytes));
    if (this.flushesLines) this.flush();
  }

  override flush(): void {
    this.trouble.absorb(() => super.flush());
  }
}

/** The console's writer is a PrintWriter too, with neither of the optional properties. */
type Printing = TextSink & Pick<Writer, 'flush'> & { readonly flushesLines?: boolean; readonly trouble?: Trouble };

function printLine(sink: Printing, text: string): void {
  sink.writeText(text);
  if (sink.flushesLines) sink.flush();
}

function format(sink: Printing, ...args: Value[]): Value {
  printLine(sink, textOf(invokeStatic(STRING, 'format', ...args)));
  return sink;
}

const printingMethods = (): Record<string, Implementation> => ({
  'print(Object)': (sink: Printing, value: Value) => sink.writeText(javaText(value)),
  'print(char[])': (sink: Printing, chars: JavaArray) => sink.writeText(textOfChars(chars)),
  'println()': (sink: Printing) => printLine(sink, EOL),
  'println(Object)': (sink: Printing, value: Value) => printLine(sink, javaText(value) + EOL),
  'println(char[])': (sink: Printing, chars: JavaArray) => printLine(sink, textOfChars(chars) + EOL),
  'printf(String, Object[]?)': format,
  'format(String, Object[]?)': format,
  'printf(java.util.Locale?, String, Object[]?)': format,
  'format(java.util.Locale?, String, Object[]?)': format,
  'checkError()': (sink: Printing) => (sink.flush(), sink.trouble?.hasOccurred ?? false),
});

provide('PrintWriter', () => {
  const onWriter = (target: Writer, flushesLines?: boolean): Writer => new PrintWriter(target, flushesLines);
  const onStream = (target: OutputStream, flushesLines?: boolean, charset?: Value): Writer =>
    onWriter(new OutputStreamWriter(target, charsetOf(charset)), flushesLines);
  const onFile = (file: File | string, charset?: Value): Writer => {
    const checked = charsetOf(charset);
    return onStream(openForWriting(file), false, checked);
  };
  return {
    constructors: {
      '(Writer)': onWriter,
      '(Writer, boolean)': onWriter,
      '(OutputStream)': onStream,
      '(OutputStream, boolean)': onStream,
      '(OutputStream, boolean, Charset)': onStream,
      ...withCharset('(String)', onFile),
      ...withCharset('(File)', onFile),
    },
    methods: printingMethods(),
  };
});

provide('PrintStream', () => {
  const onStream = (target: OutputStream, flushesLines?: boolean, charset?: Value): PrintStream =>
    new PrintStream(target, flushesLines, charsetOf(charset));
  const onFile = (file: File | string, charset?: Value): PrintStream => {
    const checked = charsetOf(charset);
    return onStream(openForWriting(file), false, checked);
  };
  return {
    constructors: {
      '(OutputStream)': onStream,
      ...withCharset('(OutputStream, boolean)', onStream),
      ...withCharset('(String)', onFile),
      ...withCharset('(File)', onFile),
    },
    methods: { ...APPENDING_METHODS, ...printingMethods() },
  };
});
