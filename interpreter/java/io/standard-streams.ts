/** `System/out`, `System/err` and `System/in`. */
import { host, provide } from '../../values';
import '../lang/system';
import { UTF_8 } from '../nio/charset';
import { BufferedInputStream, InputStream, NO_BYTES } from './input-streams';
import { OutputStream } from './output-streams';
import { PrintStream } from './printing';

export class ConsoleOutput extends OutputStream {
  private readonly decoder = UTF_8.newDecoder();

  constructor(private readonly stream: 'out' | 'err') {
    super();
  }

  writeBytes(bytes: Buffer): void {
    if (host.terminal) host.terminal.write(this.stream, bytes);
    else host.write(this.stream, this.decoder.write(bytes));
  }

  override flush(): void {
    host.flush();
  }
}

export class ConsoleInput extends InputStream {
  private pending = NO_BYTES;

  readSome(most: number): Buffer {
    if (host.terminal) return host.terminal.read(most);
    if (this.pending.length === 0) this.pending = UTF_8.encode(host.readInput() ?? '');
    const chunk = this.pending.subarray(0, most);
    this.pending = this.pending.subarray(chunk.length);
    return chunk;
  }

  override available(): number {
    return host.terminal?.available() ?? this.pending.length;
  }
}

/** Closing it does nothing, since the next evaluation in a REPL needs it too. */
class StandardInput extends BufferedInputStream {
  /** Bytes that were taken early would be lost to `*in*`, which reads the same source. */
  override readSome(most: number): Buffer {
    return this.isBypassable ? this.source.readSome(most) : super.readSome(most);
  }

  override close(): void {}
}

provide('System', () => {
  const streams = {
    out: new PrintStream(new ConsoleOutput('out'), true),
    err: new PrintStream(new ConsoleOutput('err'), true),
    in: new StandardInput(new ConsoleInput()) as InputStream,
  };
  return {
    staticFields: streams,
    staticMethods: {
      'setOut(PrintStream)': (stream: PrintStream) => void (streams.out = stream),
      'setErr(PrintStream)': (stream: PrintStream) => void (streams.err = stream),
      'setIn(InputStream)': (stream: InputStream) => void (streams.in = stream),
    },
  };
});
