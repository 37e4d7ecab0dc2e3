/** Declares the commands that make a project, and that serve its libraries and tasks. */
import { join, relative } from 'node:path';
import { Option, type Command } from 'commander';
import { installation } from '../installation';
import { parseAliases } from '../projects/aliases';
import type { Template } from '../protocol/projects';
import type { DepsOptions } from './deps';
import { EXIT } from './usage';

const TEMPLATES: readonly Template[] = ['application', 'library', 'web'];

export function aliasesOption(): Option {
  return new Option('--aliases <names>', 'aliases or profiles, as a,b, in place of dev and test; +a adds to those')
    .argParser((text: string, earlier?: string[]) => [...(earlier ?? []), ...parseAliases(text)])
    .conflicts('classpath');
}

export function declareProjectCommands(program: Command, exitWith: (code: number) => void): void {
  program
    .command('new')
    .description('make a project, in a new folder of that name')
    .argument('<name>', 'such as my-app or acme/my-app')
    .addOption(new Option('-t, --template <kind>', 'what to make').choices(TEMPLATES).default(TEMPLATES[0]))
    .action(async (name: string, { template }: { template: Template }) => {
      const { newProject } = await import('../projects/new-project');
      const { folder } = await newProject(join(installation.samples, 'templates'), template, '.', name);
      const made = relative('.', folder);
      console.log(`Made ${made}. Next:\n\n  lambent test ${made}\n  lambent open ${made}`);
      exitWith(EXIT.success);
    });

  program
    .command('deps')
    .description("download the project's missing dependencies, and update its snapshots")
    .argument('[folder]', 'the project, or a folder in it', '.')
    .addOption(aliasesOption())
    .option('--tree', 'download nothing, and show who needs what and why each version won')
    .option('--path', 'download nothing, and print the classpath')
    .action(async (folder: string, options: DepsOptions) =>
      exitWith(await (await import('./deps')).deps(folder, options)),
    );

  program
    .command('add')
    .description("download a library, and add it to the project's file")
    .argument('<library...>', 'group/artifact, and then a version unless the newest release will do')
    .option('--alias <name>', 'add it to this alias or profile')
    .action(async (words: string[], options: { alias?: string }) =>
      exitWith(await (await import('./deps')).add(words, options)),
    );

  program
    .enablePositionalOptions()
    .command('task')
    .description('run a task of bb.edn or an :exec-fn alias, or list them')
    .argument('[name]', 'a task, or an alias such as :test')
    .argument('[args...]', 'what the task is given')
    .passThroughOptions()
    .action(async (name: string | undefined, args: string[]) =>
      exitWith(await (await import('./task')).task(name, args)),
    );
}
