/** `Process`: a child that runs alongside the program. */
import type { ByteStream } from '../../../io/byte-stream';
import type { Handle } from '../../../io/handle';
import { type Reply, request } from '../../../io/requests';
import {
  declareClass,
  exception,
  host,
  implement,
  JavaObject,
  joinTask,
  type Long,
  overloaded,
  provide,
  spawnTask,
  type Task,
  type Value,
} from '../../../values';
import { inMilliseconds } from '../../concurrent/time-unit';
import { attempt, ioError, orElse } from '../../io/file-system';
import { BufferedInputStream, ByteArrayInputStream, CHUNK_BYTES, InputStream, NO_BYTES } from '../../io/input-streams';
import { BufferedOutputStream, OutputStream } from '../../io/output-streams';
import { BufferedReader, InputStreamReader } from '../../io/readers';
import { BufferedWriter, OutputStreamWriter } from '../../io/writers';
import { charsetOf, UTF_8 } from '../../nio/charset';
import type { EnumConstant } from '../enum';
import { completedAfter, ProcessHandle, TREE_METHODS } from './process-handle';

/** How long `waitFor` lets a child's inherited output be shown. One of its own children may keep that open for ever. */
const ECHO_MILLISECONDS = 500;

class ProcessOutput extends InputStream {
  private hasEnded = false;

  constructor(
    private readonly stream: ByteStream,
    private readonly owner: Process,
  ) {
    super();
  }

  readSome(most: number): Buffer {
    // What a child has left running may hold the pipe open, and the JVM does not wait for that once the child has ended.
    if (this.hasEnded || (this.owner.wasSeenToEnd && this.available() === 0)) return this.end();
    // A read that is under way when the process is destroyed sees the end.
    const bytes = orElse(() => this.stream.read(most), NO_BYTES);
    return bytes.length > 0 ? bytes : this.end();
  }

  private end(): Buffer {
    this.hasEnded = true;
    this.stream.release();
    return NO_BYTES;
  }

  override available(): number {
    return orElse(() => this.stream.available(), 0);
  }

  override close(): void {
    this.stream.close();
  }
}

class ProcessInput extends OutputStream {
  constructor(private readonly stream: ByteStream | undefined) {
    super();
  }

  writeBytes(bytes: Buffer): void {
    const { stream } = this;
    if (!stream?.isOpen) throw ioError('Stream closed');
    attempt(() => stream.write(bytes));
  }

  override close(): void {
    this.stream?.close();
  }
}

function echo(stream: ByteStream, target: 'out' | 'err'): void {
  const decoder = UTF_8.newDecoder();
  const next = (): Buffer => orElse(() => stream.read(CHUNK_BYTES), NO_BYTES);
  for (let bytes = next(); bytes.length > 0; bytes = next()) host.write(target, decoder.write(bytes));
  stream.release();
}

export class Process extends JavaObject {
  static {
    declareClass('java.lang.Process');
    implement(this, 'java.lang.ProcessImpl', 'java.lang.Process');
  }

  readonly input: OutputStream;
  readonly output: InputStream;
  readonly errors: InputStream;
  wasSeenToEnd = false;
  private readonly exit: Reply<number | undefined>;
  private readonly echoes: Task[] = [];

  /** `streams` and `echoed` are by descriptor. The latter are shown as the program's own output. */
  constructor(
    readonly handle: Handle,
    readonly pid: number,
    private readonly name: string,
    readonly streams: readonly (ByteStream | undefined)[],
    echoed: readonly (ByteStream | undefined)[],
  ) {
    super();
    const reading = (stream: ByteStream | undefined): InputStream =>
      stream ? new BufferedInputStream(new ProcessOutput(stream, this)) : new ByteArrayInputStream(NO_BYTES);
    const input = new ProcessInput(streams[0]);
    this.input = streams[0] ? new BufferedOutputStream(input) : input;
    [this.output, this.errors] = [reading(streams[1]), reading(streams[2])];
    this.exit = request('processes', 'exit', handle.id);
    this.exit.onArrival = () => {
      this.handle.release();
      streams[0]?.release();
    };
    for (const [at, stream] of echoed.entries()) {
      const target = at === 1 ? 'out' : 'err';
      if (stream)
        this.echoes.push(spawnTask({ name: `${name} ${target}`, isDaemon: true }, () => echo(stream, target)));
    }
  }

  /** Whether it has ended in time. */
  awaitExit(milliseconds = Infinity): boolean {
    if (!this.exit.waitInterruptibly(`the end of ${this.name}`, Math.max(0, milliseconds))) return false;
    for (const task of this.echoes.splice(0)) joinTask(task, ECHO_MILLISECONDS);
    return (this.wasSeenToEnd = true);
  }

  isAlive(): boolean {
    return !this.exit.hasArrived;
  }

  exitValue(): number {
    if (this.isAlive()) throw exception('IllegalThreadStateException', "process hasn't exited");
    return Number(this.exit.result());
  }

  waitFor(): number {
    this.awaitExit();
    return this.exitValue();
  }

  toHandle(): ProcessHandle {
    return new ProcessHandle(this.pid, this);
  }

  destroy(signal: NodeJS.Signals): this {
    this.toHandle().signal(signal);
    this.streams[0]?.close();
    this.output.close();
    this.errors.close();
    return this;
  }

  override toString(): string {
    return `Process[pid=${this.pid}, exitValue=${this.isAlive() ? '"not exited"' : this.exitValue()}]`;
  }
}

const wrappers = new WeakMap<InputStream | OutputStream, Value>();

/** Each call gives the same reader or writer, since a second would miss what the first has buffered. */
function textual(stream: InputStream | OutputStream, charset?: Value): Value {
  const wrapper =
    wrappers.get(stream) ??
    (stream instanceof InputStream
      ? new BufferedReader(new InputStreamReader(stream, charsetOf(charset)))
      : new BufferedWriter(new OutputStreamWriter(stream, charsetOf(charset))));
  wrappers.set(stream, wrapper);
  return wrapper;
}

const textMethods = (name: string, stream: 'input' | 'output' | 'errors'): ReturnType<typeof overloaded> =>
  overloaded([`${name}()`, `${name}(Charset)`], (child: Process, charset?: Value) => textual(child[stream], charset));

provide('java.lang.Process', () => ({
  methods: {
    ...TREE_METHODS,
    ...textMethods('outputWriter', 'input'),
    ...textMethods('inputReader', 'output'),
    ...textMethods('errorReader', 'errors'),
    'getOutputStream()': (child: Process) => child.input,
    'getInputStream()': (child: Process) => child.output,
    'getErrorStream()': (child: Process) => child.errors,
    'waitFor()': (child: Process) => child.waitFor(),
    'waitFor(long, TimeUnit)': (child: Process, amount: Long, unit: EnumConstant) =>
      child.awaitExit(inMilliseconds(amount, unit)),
    'exitValue()': (child: Process) => child.exitValue(),
    'isAlive()': (child: Process) => child.isAlive(),
    'destroy()': (child: Process) => void child.destroy('SIGTERM'),
    'destroyForcibly()': (child: Process) => child.destroy('SIGKILL'),
    'toHandle()': (child: Process) => child.toHandle(),
    'onExit()': (child: Process) => completedAfter(child),
  },
}));
