/**
 * Declares every command but `run`, which lambent.ts starts by itself. Each loads only its own code, to start sooner.
 */
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { Pack } from '../../interpreter/process/pack';
import { description, version } from '../../package.json';
import { installation } from '../installation';
import { parseAddress } from '../runtimes/nrepl/address';
import { lambentHome } from '../../interpreter/java/home';
import type * as Check from './check';
import { replClasspath } from './classpath';
import type { FmtOptions } from './fmt';
import { open, type OpenOptions } from './open';
import { aliasesOption, declareProjectCommands } from './project-commands';
import { parseClasspath, RUN_USAGE } from './run-arguments';
import { BUILT_IN_NAME, JVM_NAMES, RUNTIME_NAMES } from './runtime-names';
import type { TestOptions } from './test/test';
import { EXIT, reportError } from './usage';

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError('A port is from 0 to 65535.');
  return Number(text);
}

/** A key may be written as `slow`, `:slow` or `^:slow`. */
function parseKeys(text: string, earlier?: string[]): string[] {
  const keys = text.split(',').map((key) => key.trim().replace(/^\^?:/, ''));
  if (keys.includes('')) throw new InvalidArgumentError('A key is a name such as slow or :slow.');
  return [...(earlier ?? []), ...keys];
}

function checkAddress(text: string): string {
  if (!parseAddress(text)) throw new InvalidArgumentError('An address is PORT or HOST:PORT.');
  return text;
}

interface ClasspathFlags {
  readonly classpath?: string[];
  readonly aliases?: string[];
}

interface ReplFlags extends ClasspathFlags {
  readonly runtime: string;
  readonly connect?: string | true;
}

/** Resolves to the exit code. */
export async function runCommand(words: string[]): Promise<number> {
  let code: number = EXIT.success;
  const program = new Command('lambent').description(description).version(version).exitOverride();

  program
    .command('open', { isDefault: true })
    .description('open the IDE on a folder or a file')
    .argument('[path]', 'a folder or a file; without one, the folder that was open last')
    .option('--web', 'serve the IDE to a browser, and print its address')
    .option('--no-browser', 'with --web: do not start a browser')
    .option('--port <number>', 'with --web: the port to listen on', parsePort)
    .action(async (path: string | undefined, options: OpenOptions) => void (code = await open(path, options)));

  program.command('run').description('run a file, an expression or the -main of a namespace').usage(RUN_USAGE);

  program
    .command('test')
    .description("run the project's clojure.test tests")
    .argument('[folder]', 'the project, or a folder in it', '.')
    .option('--only <names...>', 'namespaces, or tests as namespace/name')
    .option('--include <keys>', 'only tests with one of these keys in their metadata, as a,b', parseKeys)
    .option('--exclude <keys>', 'no tests with one of these keys in their metadata', parseKeys)
    .option('--junit <file>', 'also write the results as JUnit XML')
    .option('--coverage <file>', 'also write what the tests reach, as lcov')
    .addOption(new Option('--runtime <name>', 'what runs the tests').choices([BUILT_IN_NAME, ...JVM_NAMES]))
    .option('--watch', 'run again whenever a file of the project changes')
    .addOption(aliasesOption())
    .action(async (folder: string, options: TestOptions) => {
      const { test } = await import('./test/test');
      code = await test(folder, options);
    });

  program
    .command('check')
    .description('find mistakes in Clojure files without running them')
    .argument('[paths...]', 'files, or folders to search', ['.'])
    .option('--json', 'print the findings as a JSON array')
    .option('--strict', 'fail on warnings too')
    .action(async (paths: string[], options: Check.CheckOptions) => {
      // The check needs the interpreter's declarations, so it is built into the interpreter's pack.
      const { check } = new Pack(installation.interpreter).load('check') as typeof Check;
      const { sourceFiles } = await import('./source-files');
      code = await check(await sourceFiles(paths), options);
    });

  program
    .command('fmt')
    .description("format Lisp files as cljfmt's configuration and .editorconfig say")
    .argument('[paths...]', 'files, or folders to search (default: the configured :paths, or src and test)')
    .option('--check', 'change nothing, and fail if a file would change')
    .action(async (paths: string[], options: FmtOptions) => {
      const { fmt } = await import('./fmt');
      code = await fmt(paths, options);
    });

  program
    .command('repl')
    .description('evaluate forms from the terminal or a pipe')
    .option('--classpath <entries>', "folders and jars, in place of the project's", parseClasspath)
    .addOption(aliasesOption())
    .addOption(new Option('--runtime <name>', 'what evaluates').choices(RUNTIME_NAMES).default(BUILT_IN_NAME))
    .addOption(
      new Option('--connect [address]', 'join the nREPL server at [HOST:]PORT, or else the one that .nrepl-port names')
        .argParser(checkAddress)
        .conflicts('runtime'),
    )
    .action(async ({ aliases, classpath = replClasspath(aliases), runtime: name, connect }: ReplFlags) => {
      const runtime = connect ? { name: 'nrepl', address: connect === true ? undefined : connect } : { name };
      const { repl } = await import('./repl/repl');
      code = await repl({ runtime, classpath, aliases, home: lambentHome(), relay: installation.relay });
    });

  program
    .command('nrepl')
    .description('serve the built-in interpreter to an editor, over nREPL on loopback')
    .option('--port <number>', 'the port to listen on; without one, any that is free', parsePort)
    .option('--classpath <entries>', "folders and jars, in place of the project's", parseClasspath)
    .addOption(aliasesOption())
    .action(async (flags: ClasspathFlags & { port?: number }) => {
      const { port = 0, classpath = replClasspath(flags.aliases) } = flags;
      const { nrepl } = await import('./nrepl/nrepl');
      code = await nrepl({ port, classpath, relay: installation.relay });
    });

  declareProjectCommands(program, (given) => (code = given));

  try {
    await program.parseAsync(words, { from: 'user' });
    return code;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.usage;
    return reportError(error);
  }
}
