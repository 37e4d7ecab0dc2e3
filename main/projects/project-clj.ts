/** Leiningen's project.clj. */
import { dirname, join } from 'node:path';
import { formsOf, headOf, type Node } from '../../interpreter/syntax/tree';
import { chooseAliases, type AliasChoice } from './aliases';
import { DataFile, type Entries } from './data-file';
import { libraryNamed, standardRepositories, type Declaration, type Dependency, type Origin } from './declaration';

const USUAL_PROFILES = ['provided', 'dev', 'test'];

function exclusionsIn(file: DataFile, vector: Node | undefined): string[] {
  return file.items(vector).flatMap((item) => {
    const name = file.name(item.kind === 'collection' ? formsOf(item)[0] : item);
    return name === undefined ? [] : libraryNamed(name);
  });
}

/** Each is `[name "version" & options]`. One without a version takes it from `managed`. */
function dependenciesIn(file: DataFile, vector: Node | undefined, managed: Map<string, Origin>): Dependency[] {
  return file.items(vector).flatMap((node) => {
    const [first, ...rest] = file.items(node);
    const name = file.name(first);
    if (name === undefined) return [];
    const versionForm = rest.length % 2 === 1 ? file.literal(rest.shift()) : undefined;
    const options = file.pairs(rest);
    const library = libraryNamed(name, file.string(options.get(':classifier')));
    const version = file.string(versionForm);
    const origin = version === undefined ? managed.get(library) : ({ kind: 'maven', version } as const);
    if (!origin) return versionForm ? [] : (file.complain(node, `${name} has no version`) ?? []);
    return { library, origin, exclusions: exclusionsIn(file, options.get(':exclusions')) };
  });
}

function repositoriesIn(file: DataFile, node: Node | undefined): Map<string, string> {
  const replaces = node?.kind === 'meta' && node.children.some((child) => 'text' in child && child.text === ':replace');
  const repositories = replaces ? new Map<string, string>() : standardRepositories();
  const named = file.isMap(node)
    ? file.entries(node)
    : file.pairs(file.items(node).flatMap((pair) => file.items(pair)));
  for (const [name, settings] of named) {
    const url = file.string(file.isMap(settings) ? file.entries(settings).get(':url') : settings);
    if (url !== undefined) repositories.set(name, url);
  }
  return repositories;
}

/** A composite profile is a vector of maps and of other profiles' names. */
function developmentProfiles(file: DataFile, profiles: Entries, active: readonly string[]): Entries[] {
  const names = new Set(active.map((name) => `:${name}`));
  const found: Entries[] = [];
  for (const name of names) {
    const profile = profiles.get(name);
    for (const part of profile && file.isMap(profile) ? [profile] : file.items(profile)) {
      if (part.kind === 'keyword') names.add(part.text);
      else found.push(file.entries(part));
    }
  }
  return found;
}

export function readProjectClj(path: string, choice?: AliasChoice): Declaration {
  const file = new DataFile(path);
  const form = file.forms.find((candidate) => headOf(candidate)?.text === 'defproject');
  if (!form) throw new Error('project.clj has no defproject form at its top level.');
  const top = file.pairs(file.items(form).slice(3));
  const declared = file.entries(top.get(':profiles'));
  const aliases = chooseAliases(
    [...declared.keys()].map((name) => name.slice(1)),
    USUAL_PROFILES,
    choice,
  );
  const profiles = developmentProfiles(file, declared, aliases.active);

  const pathsIn = (map: Entries, key: string): string[] =>
    file.items(map.get(key)).flatMap((item) => file.location(item) ?? []);
  const topPaths = (key: string, usual: string): string[] =>
    top.has(key) ? pathsIn(top, key) : [join(dirname(path), usual)];
  const managed = dependenciesIn(file, top.get(':managed-dependencies'), new Map());
  const versions = new Map(managed.map(({ library, origin }) => [library, origin]));
  const excluded = exclusionsIn(file, top.get(':exclusions'));
  const dependenciesOf = (map: Entries): Dependency[] =>
    dependenciesIn(file, map.get(':dependencies'), versions).map((dependency) => ({
      ...dependency,
      exclusions: [...dependency.exclusions, ...excluded],
    }));

  return {
    aliases,
    paths: [
      ...topPaths(':source-paths', 'src'),
      ...topPaths(':resource-paths', 'resources'),
      ...pathsIn(top, ':java-source-paths'),
    ],
    dependencies: dependenciesOf(top),
    development: {
      paths: [
        ...topPaths(':test-paths', 'test'),
        ...profiles.flatMap((map) =>
          [':source-paths', ':test-paths', ':resource-paths', ':java-source-paths'].flatMap((key) => pathsIn(map, key)),
        ),
      ],
      dependencies: profiles.flatMap(dependenciesOf),
    },
    overrides: versions,
    conflicts: 'nearest',
    repositories: repositoriesIn(file, top.get(':repositories')),
    localRepository: file.location(top.get(':local-repo')),
    problems: file.problems,
  };
}
