/** What a project can run by name: the tasks of bb.edn, and the aliases of deps.edn that name a function or a program. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Task } from '../../protocol/projects';
import { describeUnknown, parseAliases } from '../aliases';
import { byLibrary, type Declaration, type Dependency } from '../declaration';
import { Downloader, type DownloadOptions } from '../downloads/downloader';
import { DataFile, entriesIn, itemsIn, type Entries } from '../files/data-file';
import { aliasNamed, dependenciesIn, layersOf, mergedEntries, readDepsEdn } from '../files/deps-edn';
import { Inputs } from '../inputs';
import { classpathOf } from '../project';
import { resolveDependencies } from '../resolution/resolve';

/** Babashka has these libraries built in, so a bb.edn uses their namespaces without naming them. */
const BUILT_INTO_BABASHKA = Object.entries({
  'babashka.cli': 'org.babashka/cli',
  'babashka.fs': 'babashka/fs',
  'babashka.http-client': 'org.babashka/http-client',
  'babashka.process': 'babashka/process',
  'cheshire.core': 'cheshire/cheshire',
  'clj-yaml.core': 'clj-commons/clj-yaml',
  'clojure.data.csv': 'org.clojure/data.csv',
  'clojure.tools.cli': 'org.clojure/tools.cli',
  'selmer.parser': 'selmer/selmer',
});

const RUNNING_KEYS = [':exec-fn', ':exec-args', ':ns-default', ':ns-aliases', ':main-opts'];

/** `expression` runs the task, in an interpreter of its own that has this classpath. */
export interface PreparedTask {
  readonly classpath: string[];
  readonly expression: string;
}

interface Plan {
  readonly declaration: Declaration;
  /** A function of `lambent.tasks`, and its arguments before those of the user. */
  readonly call: string;
}

function babashkaTasks(folder: string): Entries {
  const file = join(folder, 'bb.edn');
  const all = existsSync(file) ? entriesIn(entriesIn(DataFile.read(file).forms.at(0)).get(':tasks')) : [];
  return new Map([...all].filter(([name]) => !name.startsWith(':')));
}

function depsLayers(folder: string): Entries[] {
  const file = join(folder, 'deps.edn');
  return existsSync(file) ? layersOf(file, { inputs: new Inputs(), choice: [] }, []) : [];
}

export function listTasks(folder: string): Task[] {
  const tasks = [...babashkaTasks(folder)].flatMap(([name, form]): Task[] => {
    const options: Entries = form.isMap ? form.entries() : new Map();
    const description =
      options
        .get(':doc')
        ?.string()
        ?.trim()
        .split(/\s*[\r\n]/)[0] ?? '';
    const isHidden = name.startsWith('-') || options.get(':private')?.source === 'true';
    return isHidden ? [] : [{ name, description, needsArguments: false }];
  });
  const layers = depsLayers(folder);
  const aliases = [...mergedEntries(layers, ':aliases').keys()].flatMap((name): Task[] => {
    const alias = aliasNamed(layers, name.slice(1));
    const options = itemsIn(alias.get(':main-opts')).map((option) => option.string());
    const description = alias.get(':exec-fn')?.source ?? options.join(' ');
    const namespace = alias.get(':ns-default')?.source;
    if (description) return [{ name, description, needsArguments: false }];
    return namespace ? [{ name, description: `a function of ${namespace}`, needsArguments: true }] : [];
  });
  return [...tasks, ...aliases];
}

function impliedLibraries(file: string, paths: readonly string[], folder: string): Dependency[] {
  const sources = paths
    .filter((path) => existsSync(path))
    .flatMap((path) =>
      readdirSync(path, { recursive: path !== folder, encoding: 'utf8' }).map((name) => join(path, name)),
    )
    .filter((path) => /\.(bb|cljc?)$/.test(path));
  const texts = [file, ...sources].map((path) => readFileSync(path, 'utf8'));
  return BUILT_INTO_BABASHKA.filter(([namespace]) => texts.some((text) => text.includes(namespace))).map(
    ([, library]) => ({ library, origin: { kind: 'maven', version: 'RELEASE' }, exclusions: [] }),
  );
}

function planBabashkaTask(folder: string, name: string, tasks: Entries): Plan {
  const file = join(folder, 'bb.edn');
  const declared = readDepsEdn(file, { inputs: new Inputs(), choice: [] });
  const involved = new Set([name]);
  const [paths, extras] = [[...declared.paths], [] as Dependency[]];
  for (const each of involved) {
    const options = entriesIn([tasks.get(each)].find((form) => form?.isMap));
    for (const other of itemsIn(options.get(':depends'))) involved.add(other.source);
    paths.push(...itemsIn(options.get(':extra-paths')).map((path) => join(folder, path.string() ?? '')));
    extras.push(...dependenciesIn(options.get(':extra-deps'), folder));
  }
  const dependencies = [
    ...byLibrary([...impliedLibraries(file, paths, folder), ...declared.dependencies, ...extras]).values(),
  ];
  return {
    declaration: { ...declared, paths, dependencies },
    call: `run-task ${JSON.stringify(file)} ${JSON.stringify(name)}`,
  };
}

/** As with `clojure -X`, only the aliases that are named are in use. */
function planAliases(folder: string, names: readonly string[]): Plan {
  const declared = readDepsEdn(join(folder, 'deps.edn'), { inputs: new Inputs(), choice: names });
  if (declared.aliases.unknown.length > 0) throw new Error(describeUnknown(declared.aliases));
  const layers = depsLayers(folder);
  const aliases = names.map((name) => [...aliasNamed(layers, name)].filter(([key]) => RUNNING_KEYS.includes(key)));
  const maps = aliases.map((entries) => `{${entries.map(([key, form]) => `${key} ${form.source}`).join(' ')}}`);
  // A tool's functions, such as those of build.clj, lie in the project's own folder.
  const isTool = aliases.flat().some(([key]) => key === ':ns-default');
  const paths = isTool ? [...declared.paths, folder] : declared.paths;
  return { declaration: { ...declared, paths }, call: `run-aliases ${JSON.stringify(`[${maps.join(' ')}]`)}` };
}

/** Downloads what the task lacks. A name may join several aliases, as `:dev:seed` does. */
export async function prepareTask(
  folder: string,
  name: string,
  args: readonly string[],
  options: DownloadOptions,
): Promise<PreparedTask> {
  const tasks: Entries = name.startsWith(':') ? new Map() : babashkaTasks(folder);
  const all = (): string[] => listTasks(folder).map((task) => task.name);
  if (!tasks.has(name) && !(name.startsWith(':') ? depsLayers(folder).length > 0 : all().includes(`:${name}`)))
    throw new Error(
      `There is no task ${name}. ${all().length > 0 ? `There are: ${all().join(', ')}.` : 'The project has none.'}`,
    );
  const { declaration, call } = tasks.has(name)
    ? planBabashkaTask(folder, name, tasks)
    : planAliases(folder, parseAliases(name));
  await Downloader.using(declaration, options, (downloader) => downloader.complete());
  const resolution = resolveDependencies(declaration, new Inputs());
  const problems = [...new Set([...declaration.problems, ...resolution.problems])];
  if (problems.length > 0) throw new Error(problems.join('\n'));
  const expression = `(require 'lambent.tasks) (lambent.tasks/${call} [${args.map((arg) => JSON.stringify(arg)).join(' ')}])`;
  return { classpath: classpathOf(declaration, resolution), expression };
}

/** The option with which the Clojure CLI runs an alias. */
export function cliOptionFor(folder: string, name: string): string {
  const alias = aliasNamed(depsLayers(folder), name.slice(1));
  if (alias.has(':exec-fn')) return '-X';
  return alias.has(':main-opts') ? '-M' : '-T';
}
