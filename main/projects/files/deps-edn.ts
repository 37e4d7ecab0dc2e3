/** deps.edn, and bb.edn, which has the same keys. */
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { chooseAliases } from '../aliases';
import {
  byLibrary,
  libraryNamed,
  STANDARD_REPOSITORIES,
  type Declaration,
  type Dependency,
  type Origin,
  type Repository,
} from '../declaration';
import { defaultSourcePaths } from '../project-files';
import { DataFile, entriesIn, itemsIn, type Entries, type Form } from './data-file';
import { readOptionalFile, type Reading } from './reading';

const USUAL_ALIASES = ['dev', 'test'];

/** deps.edn does not name Java sources, but a project that builds classes keeps them in one of these. */
const JAVA_FOLDERS = ['java', 'src/java', 'src/main/java', 'java-src', 'src-java'];

const MANIFESTS: Record<string, string | undefined> = { ':deps': 'deps.edn', ':pom': 'pom.xml' };

function originOf(coordinate: Entries, folder: string): Origin | undefined {
  const text = (key: string): string | undefined => coordinate.get(key)?.string();
  const version = text(':mvn/version');
  if (version !== undefined) return { kind: 'maven', version, extension: text(':extension') };
  const manifest = MANIFESTS[coordinate.get(':deps/manifest')?.keyword ?? ''];
  const [local, root = '.'] = [text(':local/root'), text(':deps/root')];
  if (local !== undefined) return { kind: 'local', root: resolve(folder, local, root), manifest };
  const sha = text(':git/sha') ?? text(':sha');
  if (sha === undefined) return undefined;
  const written = text(':git/url');
  const url = written?.startsWith('.') ? resolve(folder, written) : written;
  return { kind: 'git', url, sha: sha.toLowerCase(), tag: text(':git/tag') ?? text(':tag'), root, manifest };
}

/** Takes a map from libraries to coordinates, whose relative paths start at `folder`. */
export function dependenciesIn(map: Form | undefined, folder: string): Dependency[] {
  return [...entriesIn(map)].flatMap(([name, form]) => {
    const coordinate = form.entries();
    const origin = originOf(coordinate, folder);
    if (!origin && !form.isNil) return form.complain(`${name} has no :mvn/version, :local/root or :git/sha`) ?? [];
    const excluded = itemsIn(coordinate.get(':exclusions')).flatMap((item) => item.name() ?? []);
    return { library: libraryNamed(name), origin, exclusions: excluded.map((other) => libraryNamed(other)) };
  });
}

function usersDepsEdn(): string {
  const { CLJ_CONFIG, XDG_CONFIG_HOME } = process.env;
  const folder = CLJ_CONFIG || (XDG_CONFIG_HOME ? join(XDG_CONFIG_HOME, 'clojure') : join(homedir(), '.clojure'));
  return resolve(folder, 'deps.edn');
}

/** The top-level maps of the user's deps.edn and of the project's, in that order. */
export function layersOf(path: string, { inputs, isLibrary }: Reading, problems: string[]): Entries[] {
  const own = entriesIn(inputs.note(path) ? DataFile.read(path, problems).forms.at(0) : undefined);
  if (isLibrary || basename(path) === 'bb.edn') return [own];
  return [entriesIn(readOptionalFile(usersDepsEdn(), inputs, problems)), own];
}

/** An alias that both the user and the project declare has the keys of both, and the project's win. */
export function aliasNamed(layers: readonly Entries[], name: string): Entries {
  const declared = layers.flatMap((layer) => entriesIn(layer.get(':aliases')).get(`:${name}`) ?? []);
  return new Map(declared.flatMap((alias) => (alias.isMap ? [...alias.entries()] : [])));
}

export function mergedEntries(layers: readonly Entries[], key: string): Entries {
  return new Map(layers.flatMap((layer) => [...entriesIn(layer.get(key))]));
}

function repositoriesIn(layers: readonly Entries[]): Repository[] {
  const repositories = new Map(STANDARD_REPOSITORIES.map((repository) => [repository.name, repository]));
  for (const [name, form] of mergedEntries(layers, ':mvn/repos')) {
    const settings = form.entries();
    const url = settings.get(':url')?.string();
    const has = (kind: string): boolean => entriesIn(settings.get(kind)).get(':enabled')?.source !== 'false';
    if (url === undefined) repositories.delete(name);
    else repositories.set(name, { name, url, hasReleases: has(':releases'), hasSnapshots: has(':snapshots') });
  }
  return [...repositories.values()];
}

export function readDepsEdn(path: string, reading: Reading): Declaration {
  const folder = dirname(path);
  const problems: string[] = [];
  const layers = layersOf(path, reading, problems);
  const last = (key: string): Form | undefined => layers.findLast((layer) => layer.has(key))?.get(key);

  const named = mergedEntries(layers, ':aliases');
  const maps = [...named].flatMap(([name, alias]) => (alias.isMap ? name.slice(1) : []));
  // The Clojure CLI has a :test alias of its own, which adds the test folder.
  const aliases = chooseAliases([...new Set([...maps, 'test'])], USUAL_ALIASES, reading.choice);
  const chosen = aliases.active.map((name) => aliasNamed(layers, name));
  const inAliases = (...keys: string[]): Form[] => keys.flatMap((key) => chosen.flatMap((each) => each.get(key) ?? []));
  const dependenciesOf = (forms: (Form | undefined)[]): Dependency[] =>
    forms.flatMap((map) => dependenciesIn(map, folder));

  // A keyword stands for the paths under the alias of that name.
  const pathsIn = (vector: Form | undefined): string[] =>
    itemsIn(vector)
      .flatMap((item) => (item.keyword ? itemsIn(named.get(item.keyword)) : item))
      .flatMap((item) => item.string() ?? [])
      .map((text) => resolve(folder, text));
  const tests = join(folder, 'test');
  const extraPaths = chosen.flatMap((alias, at) =>
    aliases.active[at] === 'test' && !alias.has(':extra-paths') ? tests : pathsIn(alias.get(':extra-paths')),
  );
  const vectors = inAliases(':paths', ':replace-paths');
  const declared = vectors.length > 0 ? vectors : [last(':paths')].filter((form) => form !== undefined);
  const usual = basename(path) === 'bb.edn' && !reading.isLibrary ? defaultSourcePaths(folder) : [join(folder, 'src')];
  const paths = declared.length > 0 ? declared.flatMap(pathsIn) : usual;
  const hasClasses = last(':deps/prep-lib') !== undefined || paths.some((entry) => basename(entry) === 'classes');
  const javaPaths = hasClasses ? JAVA_FOLDERS.map((name) => join(folder, name)).filter(existsSync) : [];

  const replacements = inAliases(':deps', ':replace-deps');
  const ownDeps = replacements.length > 0 ? replacements : [layers.at(-1)?.get(':deps')];
  const usersDeps = layers.slice(0, -1).map((layer) => layer.get(':deps'));
  const pathOverrides = [...mergedEntries(chosen, ':classpath-overrides')].map(([name, form]) => {
    const text = form.string() ?? '';
    return [libraryNamed(name), text && resolve(folder, text)] as const;
  });
  const localRepository = last(':mvn/local-repo')?.string();
  return {
    file: path,
    tool: 'tools.deps',
    aliases,
    paths: [...new Set([...extraPaths, ...paths, ...javaPaths, ...(reading.isLibrary ? [] : [tests])])],
    checkouts: [],
    dependencies: [...byLibrary(dependenciesOf([...usersDeps, ...ownDeps, ...inAliases(':extra-deps')])).values()],
    overrides: byLibrary(dependenciesOf(inAliases(':override-deps'))),
    defaults: byLibrary(dependenciesOf(inAliases(':default-deps'))),
    pathOverrides: new Map(pathOverrides),
    repositories: repositoriesIn(layers),
    usersRepositories: repositoriesIn(layers.slice(0, -1)),
    localRepository: localRepository && resolve(folder, localRepository),
    problems,
  };
}
