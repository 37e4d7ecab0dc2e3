/** Every command but `run`, which lambent.ts starts by itself. */
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { description, version } from '../../package.json';
import { fmt, type FmtOptions } from './fmt';
import { open, type OpenOptions } from './open';
import { RUN_USAGE } from './run-arguments';
import { EXIT, UsageError } from './usage';

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError('A port is from 0 to 65535.');
  return Number(text);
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
    .command('fmt')
    .description("indent and space Clojure files by cljfmt's default rules")
    .argument('<paths...>', 'files, or folders to search')
    .option('--check', 'change nothing, and fail if a file would change')
    .action(async (paths: string[], options: FmtOptions) => void (code = await fmt(paths, options)));

  try {
    await program.parseAsync(words, { from: 'user' });
    return code;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.usage;
    if (!(error instanceof UsageError)) throw error;
    console.error(`lambent: ${error.message}`);
    return EXIT.usage;
  }
}
