/** nbb and babashka each bring an nREPL server, which Lambent starts and joins. */
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { findProgram, missingProgram } from '../programs';
import type { Environment, RuntimeKind } from '../runtime';
import { LOOPBACK } from './address';
import { NreplRuntime } from './nrepl-runtime';
import { ServerProcess } from './server-process';

interface ScriptRunner extends Pick<RuntimeKind, 'name' | 'title' | 'description' | 'isClojureScript'> {
  readonly serverArguments: readonly string[];
  /** The code that makes it exit. */
  readonly exit: string;
}

/** A project that depends on the program has it in `node_modules`. */
function programOf(name: string, { folder }: Environment): string | undefined {
  return (folder === null ? undefined : findProgram(name, [join(folder, 'node_modules', '.bin')])) ?? findProgram(name);
}

/** A program that has its own file in the project takes its classpath from there. */
function classpathArguments(name: string, { folder, classpath }: Environment): string[] {
  const hasOwnFile = folder !== null && existsSync(join(folder, `${name}.edn`));
  return hasOwnFile || classpath.length === 0 ? [] : ['--classpath', classpath.join(delimiter)];
}

function kindOf({ serverArguments, exit, ...row }: ScriptRunner): RuntimeKind {
  const { name, title } = row;
  return {
    ...row,
    language: 'clojure',
    firstNamespace: 'user',
    unavailableReason: (environment) => (programOf(name, environment) ? undefined : missingProgram(name)),
    start(environment, listener) {
      const args = [...classpathArguments(name, environment), 'nrepl-server', ...serverArguments];
      const launch = { program: programOf(name, environment) ?? name, args, exit };
      return new NreplRuntime(
        new ServerProcess(title, launch, environment.folder ?? homedir(), listener),
        environment,
        listener,
      );
    },
  };
}

export const babashka = kindOf({
  name: 'bb',
  title: 'babashka',
  description: 'Start bb, with bb.edn.',
  serverArguments: [`${LOOPBACK}:0`],
  exit: '(java.lang.System/exit 0)',
});

export const nbb = kindOf({
  name: 'nbb',
  title: 'nbb',
  description: 'ClojureScript on Node, by the nbb of the project or the PATH.',
  isClojureScript: true,
  serverArguments: [':port', '0', ':host', LOOPBACK],
  exit: '(js/process.exit 0)',
});
