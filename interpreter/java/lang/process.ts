/** Other programs. One runs from start to end while the interpreter waits, so there is no talking back and forth. */
import type ChildProcess from 'node:child_process';
import { constants } from 'node:os';
import { delimiter, resolve } from 'node:path';
import process from 'node:process';
import {
  asString,
  exception,
  forEachEntry,
  host,
  implement,
  JavaObject,
  overloaded,
  provide,
  ROOT_FRAME,
  sleeping,
  startTask,
  type Steps,
  textOf,
  toArray,
  toThrowable,
  type Value,
} from '../../values';
import { File } from '../io/file';
import { absolutePath, ioError } from '../io/file-system';
import { ByteArrayInputStream, NO_BYTES } from '../io/input-streams';
import { ByteArrayOutputStream } from '../io/output-streams';
import { ArrayList } from '../util/collections/array-lists';
import { JavaHashMap } from '../util/collections/hash-maps';
import './system';
import { currentThread } from './threads/thread';

export interface Launch {
  readonly command: readonly string[];
  readonly folder: Value;
  readonly environment?: NodeJS.ProcessEnv;
}

export interface Ending {
  readonly exit: number;
  readonly out: Buffer;
  readonly err: Buffer;
}

function cannotRun({ command, folder }: Launch, reason = 'error=2, No such file or directory'): Value {
  return ioError(
    `Cannot run program "${command[0]}"${folder === null ? '' : ` (in directory "${textOf(folder)}")`}: ${reason}`,
  );
}

const folderOf = ({ folder }: Launch): string => absolutePath(folder === null ? '' : textOf(folder));

/** Java looks for a program on its own path, whatever environment the program is to get. */
function programOf(launch: Launch): string {
  const [name] = launch.command;
  if (name === undefined) throw exception('ArrayIndexOutOfBoundsException', 'Index 0 out of bounds for length 0');
  // Windows adds extensions and folders of its own.
  if (process.platform === 'win32') return name;
  const folders = name.includes('/') ? [folderOf(launch)] : (process.env.PATH ?? '').split(delimiter);
  const found = folders.map((folder) => resolve(folder, name)).find((path) => new File(path).status()?.isFile());
  if (found === undefined) throw cannotRun(launch);
  return found;
}

export function runProgram(launch: Launch, input: Buffer): Ending {
  const { spawnSync }: typeof ChildProcess = require('node:child_process');
  const [argv0, ...parameters] = launch.command;
  if (launch.command.some((part) => part.includes('\0'))) throw ioError('invalid null character in command');
  const options = { argv0, cwd: folderOf(launch), env: launch.environment, input, maxBuffer: Infinity };
  const { status, signal, stdout, stderr, error } = spawnSync(programOf(launch), parameters, options);
  // A program that ends without reading its input breaks the pipe, which is no failure.
  const exit = signal === null ? status : 128 + constants.signals[signal];
  if (exit === null)
    throw cannotRun(launch, error?.message.includes('EACCES') ? 'error=13, Permission denied' : undefined);
  return { exit, out: stdout, err: stderr };
}

class ProcessBuilder extends JavaObject {
  static {
    implement(this, 'java.lang.ProcessBuilder');
  }

  folder: Value = null;
  mergesErrors = false;
  sharesConsole = false;
  readonly environment = new JavaHashMap();

  constructor(public command: Value) {
    super();
    for (const [name, value = ''] of Object.entries(process.env)) this.environment.put(name, value);
  }
}

/** It runs when its input is closed or its results are first asked for, or else once the code that started it waits. */
class Process extends JavaObject {
  static {
    implement(this, 'java.lang.Process');
  }

  readonly input = Object.assign(new ByteArrayOutputStream(), { close: () => this.finish() });
  private readonly launch: Launch;
  private ended: { exit: number; out: ByteArrayInputStream; err: ByteArrayInputStream } | null = null;

  constructor(private readonly builder: ProcessBuilder) {
    super();
    const environment: NodeJS.ProcessEnv = {};
    forEachEntry(builder.environment, (name, value) => (environment[textOf(name)] = textOf(value)));
    this.launch = { command: toArray(builder.command).map(asString), folder: builder.folder, environment };
    programOf(this.launch);
    startTask(this.runUnasked(), ROOT_FRAME);
  }

  private *runUnasked(): Steps<void> {
    yield* sleeping(0);
    try {
      this.finish();
    } catch (caught) {
      currentThread().reportUncaught(toThrowable(caught));
    }
  }

  finish(): NonNullable<Process['ended']> {
    if (this.ended) return this.ended;
    const { mergesErrors, sharesConsole } = this.builder;
    const ending = runProgram(this.launch, this.input.contents());
    let [out, err] = mergesErrors ? [Buffer.concat([ending.out, ending.err]), NO_BYTES] : [ending.out, ending.err];
    if (sharesConsole) {
      host.write('out', out.toString());
      host.write('err', err.toString());
      out = err = NO_BYTES;
    }
    return (this.ended = { exit: ending.exit, out: new ByteArrayInputStream(out), err: new ByteArrayInputStream(err) });
  }
}

provide('ProcessBuilder', () => ({
  constructors: overloaded(['(List)', '(String[])'], (command: Value) => new ProcessBuilder(command)),
  methods: {
    'command()': (builder: ProcessBuilder) => new ArrayList(toArray(builder.command)),
    ...overloaded(['command(List)', 'command(String[])'], (builder: ProcessBuilder, command: Value) =>
      Object.assign(builder, { command }),
    ),
    'directory()': (builder: ProcessBuilder) => builder.folder,
    'directory(File?)': (builder: ProcessBuilder, folder: Value) => Object.assign(builder, { folder }),
    'environment()': (builder: ProcessBuilder) => builder.environment,
    'redirectErrorStream(boolean)': (builder: ProcessBuilder, mergesErrors: boolean) =>
      Object.assign(builder, { mergesErrors }),
    'inheritIO()': (builder: ProcessBuilder) => Object.assign(builder, { sharesConsole: true }),
    'start()': (builder: ProcessBuilder) => new Process(builder),
  },
}));

provide('Process', () => ({
  methods: {
    'getOutputStream()': (running: Process) => running.input,
    'getInputStream()': (running: Process) => running.finish().out,
    'getErrorStream()': (running: Process) => running.finish().err,
    ...overloaded(['waitFor()', 'exitValue()'], (running: Process) => running.finish().exit),
  },
}));

provide('java.lang.Runtime', () => ({
  methods: {
    'exec(String)': (_: Value, line: string) =>
      new Process(new ProcessBuilder(new ArrayList(line.trim().split(/\s+/)))),
    'exec(String[])': (_: Value, command: Value) => new Process(new ProcessBuilder(command)),
  },
}));
