/** `ProcessBuilder` and `Runtime.exec`. */
import process from 'node:process';
import { Handle } from '../../../io/handle';
import {
  asString,
  cast,
  forEachEntry,
  illegalArgument,
  implement,
  type Implementation,
  JavaObject,
  nullPointer,
  overloaded,
  provide,
  toArray,
  type Value,
} from '../../../values';
import type { File } from '../../io/file';
import { ArrayList } from '../../util/collections/array-lists';
import { JavaHashMap } from '../../util/collections/hash-maps';
import '../system';
import { type Launch, startProcess } from './launch';
import type { Process } from './process';
import { INHERIT, PIPE, Redirect } from './redirect';

function requiredText(value: Value): string {
  if (value === null) throw nullPointer();
  return asString(value);
}

class ProcessBuilder extends JavaObject {
  static {
    implement(this, 'java.lang.ProcessBuilder');
  }

  folder: File | null = null;
  mergesErrors = false;
  redirects = [PIPE, PIPE, PIPE];
  readonly environment = new JavaHashMap();

  /** The list is not copied: a program may change it afterwards. */
  constructor(public command: Value) {
    super();
    for (const [name, value = ''] of Object.entries(process.env)) this.environment.put(name, value);
  }

  launch(): Launch {
    const environment: NodeJS.ProcessEnv = Object.create(null);
    forEachEntry(this.environment, (name, value) => (environment[requiredText(name)] = requiredText(value)));
    const { folder, redirects, mergesErrors } = this;
    const command = toArray(this.command).map(requiredText);
    return { command, folder: folder && folder.path, environment, redirects, mergesErrors };
  }
}

/** Each one's output goes straight to the next one's input. */
function startPipeline(given: Value): Value {
  const builders = toArray(given).map((builder) => cast(builder, ProcessBuilder));
  const links = builders.slice(1).map(() => new Handle());
  const started: Process[] = [];
  try {
    for (const [at, builder] of builders.entries()) {
      const [input, output, errors] = builder.redirects;
      if (at > 0 && input !== PIPE)
        throw illegalArgument(`builder redirectInput() must be PIPE except for the first builder: ${input.toString()}`);
      if (at < links.length && output !== PIPE)
        throw illegalArgument(
          `builder redirectOutput() must be PIPE except for the last builder: ${output.toString()}`,
        );
      started.push(
        startProcess({ ...builder.launch(), redirects: [links[at - 1] ?? input, links[at] ?? output, errors] }),
      );
    }
  } finally {
    for (const link of links) link.release();
    if (started.length < builders.length) for (const child of started) child.destroy('SIGKILL');
  }
  return new ArrayList(started);
}

function redirectMethods(name: string, at: number): Record<string, Implementation> {
  const redirect = (builder: ProcessBuilder, target: Redirect): ProcessBuilder => {
    if (target.file && (target.type === 'READ') !== (at === 0))
      throw illegalArgument(`Redirect invalid for ${at === 0 ? 'reading' : 'writing'}: ${target.toString()}`);
    builder.redirects[at] = target;
    return builder;
  };
  return {
    [`${name}()`]: (builder: ProcessBuilder) => builder.redirects[at],
    [`${name}(java.lang.ProcessBuilder$Redirect)`]: redirect,
    [`${name}(File)`]: (builder: ProcessBuilder, file: File) =>
      redirect(builder, new Redirect(at === 0 ? 'READ' : 'WRITE', file)),
  };
}

const copied = (array: Value): Value => new ArrayList(toArray(array));

provide('ProcessBuilder', () => ({
  constructors: {
    '(List)': (command: Value) => new ProcessBuilder(command),
    '(String[])': (command: Value) => new ProcessBuilder(copied(command)),
  },
  staticMethods: { 'startPipeline(List)': startPipeline },
  methods: {
    ...redirectMethods('redirectInput', 0),
    ...redirectMethods('redirectOutput', 1),
    ...redirectMethods('redirectError', 2),
    'command()': (builder: ProcessBuilder) => builder.command,
    'command(List)': (builder: ProcessBuilder, command: Value) => Object.assign(builder, { command }),
    'command(String[])': (builder: ProcessBuilder, command: Value) =>
      Object.assign(builder, { command: copied(command) }),
    'directory()': (builder: ProcessBuilder) => builder.folder,
    'directory(File?)': (builder: ProcessBuilder, folder: File | null) => Object.assign(builder, { folder }),
    'environment()': (builder: ProcessBuilder) => builder.environment,
    'redirectErrorStream()': (builder: ProcessBuilder) => builder.mergesErrors,
    'redirectErrorStream(boolean)': (builder: ProcessBuilder, mergesErrors: boolean) =>
      Object.assign(builder, { mergesErrors }),
    'inheritIO()': (builder: ProcessBuilder) => Object.assign(builder, { redirects: [INHERIT, INHERIT, INHERIT] }),
    'start()': (builder: ProcessBuilder) => startProcess(builder.launch()),
  },
}));

/** `Runtime.exec`. Each of `variables` reads `NAME=value`, and without them the child gets the program's own. */
export function exec(command: string[], variables: string[] | null, folder: string | null): Process {
  const pairs = variables?.flatMap((text) => (/^[^]+=/.test(text) ? [text.split(/(?<=^[^][^=]*)=/)] : []));
  const environment = pairs ? Object.fromEntries(pairs) : { ...process.env };
  return startProcess({ command, folder, environment, redirects: [PIPE, PIPE, PIPE], mergesErrors: false });
}

function wordsOf(command: Value): string[] {
  if (command === '') throw illegalArgument('Empty command');
  return typeof command === 'string' ? (command.match(/[^ \t\n\r\f]+/g) ?? []) : toArray(command).map(requiredText);
}

provide('java.lang.Runtime', () => ({
  methods: overloaded(
    ['String', 'String[]'].flatMap((type) =>
      ['', ', String[]?', ', String[]?, File?'].map((rest) => `exec(${type}${rest})`),
    ),
    (_: Value, command: Value, variables: Value = null, folder: File | null = null) =>
      exec(wordsOf(command), variables === null ? null : toArray(variables).map(requiredText), folder && folder.path),
  ),
}));
