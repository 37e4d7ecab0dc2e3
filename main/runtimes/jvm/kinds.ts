/**
 * There are three ways to start a JVM for a project. Each starts an nREPL server on loopback, which the client then
 * joins.
 */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join, relative } from 'node:path';
import { readDeclaration } from '../../projects/files/read-declaration';
import { Inputs } from '../../projects/inputs';
import { LOOPBACK } from '../nrepl/address';
import { ServerProcess, type Launch } from '../nrepl/server-process';
import { findProgram, missingProgram } from '../programs';
import type { Environment, RuntimeKind } from '../runtime';
import { javaClasspath } from './jars';
import { JvmRuntime } from './jvm-runtime';

/** From 1.3 on, nREPL can stop a thread on Java 20 and later. */
export const NREPL_VERSION = '1.3.1';

const JVM_OPTIONS = [
  // nREPL stops a thread through an agent that it attaches to its own JVM.
  '-Djdk.attach.allowAttachSelf',
  // An error that has been thrown often would otherwise lose its frames.
  '-XX:-OmitStackTraceInFastThrow',
  '-Dfile.encoding=UTF-8',
  '-Dstdout.encoding=UTF-8',
  '-Dstderr.encoding=UTF-8',
];

const SERVER_ARGUMENTS = ['-m', 'nrepl.cmdline', '--bind', LOOPBACK, '--transport', 'nrepl.transport/bencode'];

/** A longer file is no launcher script, and is not read. */
const MAX_SCRIPT_BYTES = 100_000;

function jvmKind(
  row: Pick<RuntimeKind, 'name' | 'title' | 'description' | 'unavailableReason'>,
  launch: (environment: Environment) => Launch,
): RuntimeKind {
  return {
    ...row,
    language: 'clojure',
    firstNamespace: 'user',
    isJvm: true,
    start(environment, listener) {
      const jvm = new ServerProcess(row.title, launch(environment), environment.folder ?? homedir(), listener);
      return new JvmRuntime(jvm, environment, listener);
    },
  };
}

/** Debian's package installs a `clojure` that only runs `clojure.main`, and reads no deps.edn. */
function isBareLauncher(program: string): boolean {
  const script = statSync(program).size < MAX_SCRIPT_BYTES ? readFileSync(program, 'utf8') : '';
  return script.includes('clojure.main') && !script.includes('-Sdeps');
}

/** Each tool reads its own file, also in a folder that has the other's. */
function activeAliases({ folder, aliases }: Environment, fileName: string): readonly string[] {
  try {
    const reading = { inputs: new Inputs(), choice: aliases };
    return readDeclaration(join(folder ?? homedir(), fileName), reading).aliases.active;
  } catch {
    // The tool itself reports a file that is malformed.
    return [];
  }
}

export const clojureCli = jvmKind(
  {
    name: 'clj',
    title: 'JVM (Clojure CLI)',
    description: 'Start clojure with deps.edn and the chosen aliases.',
    unavailableReason() {
      const program = findProgram('clojure');
      if (!program) return missingProgram('clojure');
      return isBareLauncher(program)
        ? `The Clojure CLI is not installed: ${program} does not read deps.edn.`
        : undefined;
    },
  },
  (environment) => {
    // The main options of the last alias win, so a test runner under :test does not start.
    const main = SERVER_ARGUMENTS.map((word) => `"${word}"`).join(' ');
    // An extra dependency would replace the project's own version.
    const hasNrepl = environment.classpath.some((entry) => /[\\/]nrepl[\\/]nrepl[\\/]/.test(entry));
    const alias = `{:extra-deps {${hasNrepl ? '' : `nrepl/nrepl {:mvn/version "${NREPL_VERSION}"}`}} :main-opts [${main}]}`;
    return {
      program: findProgram('clojure') ?? 'clojure',
      args: [
        ...JVM_OPTIONS.map((option) => `-J${option}`),
        '-Sdeps',
        `{:aliases {:lambent/nrepl ${alias}}}`,
        ['-M', ...activeAliases(environment, 'deps.edn'), 'lambent/nrepl'].join(':'),
      ],
    };
  },
);

export const leiningen = jvmKind(
  {
    name: 'lein',
    title: 'JVM (Leiningen)',
    description: 'Start lein repl with project.clj and the chosen profiles.',
    unavailableReason: ({ folder }) =>
      missingProgram('lein') ??
      (folder !== null && existsSync(join(folder, 'project.clj')) ? undefined : 'This folder has no project.clj.'),
  },
  (environment) => ({
    program: findProgram('lein') ?? 'lein',
    // The profile `base` is Leiningen's own, and brings nREPL.
    args: [
      'with-profile',
      ['base', 'system', ...activeAliases(environment, 'project.clj')].join(','),
      'repl',
      ':headless',
      ':host',
      LOOPBACK,
    ],
    env: { JVM_OPTS: [...JVM_OPTIONS, process.env.JVM_OPTS ?? process.env.JAVA_OPTS ?? ''].join(' ').trim() },
  }),
);

function findJava(): string | undefined {
  const { JAVA_HOME } = process.env;
  return (JAVA_HOME ? findProgram('java', [join(JAVA_HOME, 'bin')]) : undefined) ?? findProgram('java');
}

/** Java splits its classpath at each delimiter. A relative path leaves out one in the name of the folder, where Java starts. */
function entriesFor(environment: Environment): string[] {
  const { folder } = environment;
  return javaClasspath(environment).classpath.map((entry) =>
    folder !== null && entry.includes(delimiter) ? relative(folder, entry) || '.' : entry,
  );
}

export const plainJava = jvmKind(
  {
    name: 'java',
    title: 'JVM (java)',
    description: 'Start java with the classpath that Lambent has worked out.',
    unavailableReason(environment) {
      if (!findJava()) return missingProgram('java');
      const { missing } = javaClasspath(environment);
      const split = entriesFor(environment).find((entry) => entry.includes(delimiter));
      if (split) return `Java cannot have ${split} on its classpath, because of the “${delimiter}” in it.`;
      return missing.length === 0
        ? undefined
        : `There is no jar of ${missing.join(', ')} in the local Maven repository.`;
    },
  },
  (environment) => ({
    program: findJava() ?? 'java',
    args: [...JVM_OPTIONS, '-cp', entriesFor(environment).join(delimiter), 'clojure.main', ...SERVER_ARGUMENTS],
  }),
);
