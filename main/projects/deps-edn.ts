/** deps.edn, and bb.edn, which has the same keys. */
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Node } from '../../interpreter/syntax/tree';
import { chooseAliases, type AliasChoice } from './aliases';
import { DataFile, type Entries } from './data-file';
import { libraryNamed, standardRepositories, type Declaration, type Dependency, type Origin } from './declaration';
import { defaultSourcePaths } from './project-files';

const USUAL_ALIASES = ['dev', 'test'];

/** deps.edn does not name Java sources, but a project that builds classes keeps them in one of these. */
const JAVA_FOLDERS = ['java', 'src/java', 'src/main/java', 'java-src', 'src-java'];

function originOf(file: DataFile, coordinate: Entries): Origin | undefined {
  const version = file.string(coordinate.get(':mvn/version'));
  if (version !== undefined) return { kind: 'maven', version };
  const root = file.location(coordinate.get(':local/root'));
  if (root !== undefined) return { kind: 'local', root };
  const sha = file.string(coordinate.get(':git/sha') ?? coordinate.get(':sha'));
  return sha === undefined ? undefined : { kind: 'git', sha, root: file.string(coordinate.get(':deps/root')) ?? '.' };
}

function dependenciesIn(file: DataFile, map: Node | undefined): Dependency[] {
  return [...file.entries(map)].flatMap(([name, node]) => {
    const coordinate = file.entries(node);
    const origin = originOf(file, coordinate);
    if (!origin) return file.complain(node, `${name} has no :mvn/version, :local/root or :git/sha`) ?? [];
    const excluded = file.items(coordinate.get(':exclusions')).flatMap((item) => file.name(item) ?? []);
    return { library: libraryNamed(name), origin, exclusions: excluded.map((other) => libraryNamed(other)) };
  });
}

export function readDepsEdn(path: string, choice?: AliasChoice): Declaration {
  const file = new DataFile(path);
  const folder = dirname(path);
  const top = file.entries(file.forms[0]);
  const aliases = file.entries(top.get(':aliases'));
  const declared = [...aliases].flatMap(([name, alias]) => (file.isMap(alias) ? name.slice(1) : []));
  const inUse = chooseAliases(declared, USUAL_ALIASES, choice);
  const chosen = inUse.active.map((name) => file.entries(aliases.get(`:${name}`)));
  // A keyword stands for the paths under the alias of that name.
  const pathsIn = (vector: Node | undefined): string[] =>
    file
      .items(vector)
      .flatMap((item) => (item.kind === 'keyword' ? file.items(aliases.get(item.text)) : item))
      .flatMap((item) => file.location(item) ?? []);
  const defaultPaths = basename(path) === 'bb.edn' ? defaultSourcePaths(folder) : [join(folder, 'src')];

  const paths = top.has(':paths') ? pathsIn(top.get(':paths')) : defaultPaths;
  const hasClasses = top.has(':deps/prep-lib') || paths.some((entry) => basename(entry) === 'classes');

  const repositories = standardRepositories();
  for (const [name, node] of file.entries(top.get(':mvn/repos'))) {
    const url = file.string(file.entries(node).get(':url'));
    if (url === undefined) repositories.delete(name);
    else repositories.set(name, url);
  }

  const overridden = chosen.flatMap((alias) => dependenciesIn(file, alias.get(':override-deps')));
  return {
    aliases: inUse,
    paths: [...paths, ...(hasClasses ? JAVA_FOLDERS.map((name) => join(folder, name)).filter(existsSync) : [])],
    dependencies: dependenciesIn(file, top.get(':deps')),
    development: {
      paths: [...chosen.flatMap((alias) => pathsIn(alias.get(':extra-paths'))), join(folder, 'test')],
      dependencies: chosen.flatMap((alias) => dependenciesIn(file, alias.get(':extra-deps'))),
    },
    overrides: new Map(overridden.map(({ library, origin }) => [library, origin])),
    conflicts: 'newest',
    repositories,
    localRepository: file.location(top.get(':mvn/local-repo')),
    problems: file.problems,
  };
}
