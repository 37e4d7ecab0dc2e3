/** Leiningen's project.clj. */
import { readdirSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { headOf } from '../../../interpreter/syntax/tree';
import { reasonOf } from '../../errors';
import { chooseAliases } from '../aliases';
import { byLibrary, libraryNamed, type Declaration, type Dependency } from '../declaration';
import { DataFile, entriesIn, entriesOf, itemsIn, type Entries, type Form } from './data-file';
import { expandProfiles, usersProfiles, valuesOf } from './lein-profiles';
import { repositoriesIn } from './lein-repositories';
import { readOptionalFile, type Reading } from './reading';

/** Leiningen starts with the first of these, unless a profile named `default` says otherwise. */
const DEFAULT_PROFILES = ['user', 'provided', 'dev'];
const TASK_PROFILES = ['test', 'repl'];

export function defprojectIn(file: DataFile): Form {
  const form = file.forms.find(({ node }) => headOf(node)?.text === 'defproject');
  if (!form) throw new Error('project.clj has no defproject form at its top level.');
  return form;
}

function exclusionsIn(vector: Form | undefined): string[] {
  return itemsIn(vector).flatMap((item) => {
    const name = (item.literal.kind === 'collection' ? item.items().at(0) : item)?.name();
    return name === undefined ? [] : libraryNamed(name);
  });
}

/** Takes `[name "version" & options]`, which may have no version. */
export function dependencyIn(vector: Form): Dependency | undefined {
  const [first, ...rest] = vector.items();
  const name = first?.name();
  const versionForm = rest.length % 2 === 1 ? rest.shift() : undefined;
  const version = versionForm?.string();
  if (name === undefined || (version === undefined && versionForm?.isNil === false)) return undefined;
  const options = entriesOf(rest);
  const extension = options.get(':extension')?.string();
  return {
    library: libraryNamed(name, options.get(':classifier')?.string()),
    origin: version === undefined ? undefined : { kind: 'maven', version, extension },
    exclusions: exclusionsIn(options.get(':exclusions')),
  };
}

/** A profile that names a library again changes its version, and adds to its exclusions. It cannot replace the list. */
function dependenciesIn(layers: readonly Entries[], key: string): Dependency[] {
  const merged = new Map<string, Dependency>();
  for (const vector of layers.flatMap((layer) => itemsIn(layer.get(key)))) {
    const dependency = dependencyIn(vector);
    if (!dependency) continue;
    const earlier = vector.isFlagged(':replace') ? undefined : merged.get(dependency.library);
    if (earlier && vector.isFlagged(':displace')) continue;
    const exclusions = [...(earlier?.exclusions ?? []), ...dependency.exclusions];
    merged.set(dependency.library, { ...dependency, origin: dependency.origin ?? earlier?.origin, exclusions });
  }
  return [...merged.values()];
}

/** Each profile's paths come before those that it is merged into. */
function pathsIn(layers: readonly Entries[], folder: string, role: 'project' | 'checkout' | 'library'): string[] {
  const isLibrary = role === 'library';
  const under = (key: string, usual: string[], ofBaseProfile: string[] = []): string[] => {
    const { values, keepsDefault } = valuesOf(layers, key);
    const own = layers[0].get(key);
    const textsOf = (forms: Form[]): string[] => forms.flatMap((form) => form.items().flatMap((x) => x.string() ?? []));
    const added = values.filter((form) => form !== own && !form.isFlagged(':displace'));
    // The project's own ^:replace beats the first profile that has the key, and no later one.
    const beaten = own?.isFlagged(':replace') && values.includes(own) && ofBaseProfile.length === 0 ? 1 : 0;
    const ofProfiles = textsOf(added.slice(beaten).reverse());
    const ofProject = own ? textsOf(values.filter((form) => form === own)) : keepsDefault ? usual : [];
    return [...ofProfiles, ...(keepsDefault ? ofBaseProfile : []), ...ofProject].map((text) => resolve(folder, text));
  };
  const [tests, sources] = [isLibrary ? [] : under(':test-paths', ['test']), under(':source-paths', ['src'])];
  return [
    ...(role === 'checkout' ? [...sources, ...tests] : [...tests, ...sources]),
    ...under(':resource-paths', ['resources'], isLibrary ? [] : ['dev-resources']),
    ...under(':java-source-paths', []),
  ];
}

/** `seen` holds the real paths of the projects on the way here, since checkouts may link to each other. */
function checkoutsOf(folder: string, reading: Reading, seen: Set<string>, problems: string[]): string[] {
  const checkouts = join(folder, 'checkouts');
  if (reading.isLibrary || !reading.inputs.note(checkouts)) return [];
  return readdirSync(checkouts).flatMap((name) => {
    const file = join(checkouts, name, 'project.clj');
    try {
      if (!reading.inputs.note(file) || seen.has(realpathSync(file))) return [];
      const checkout = readProjectClj(realpathSync(file), { inputs: reading.inputs, choice: ['-test', '-repl'] }, seen);
      return [...checkout.paths, ...checkout.checkouts];
    } catch (error) {
      problems.push(`Cannot use checkouts/${name}: ${reasonOf(error)}.`);
      return [];
    }
  });
}

export function readProjectClj(path: string, reading: Reading, seen: Set<string> = new Set()): Declaration {
  const { inputs, isLibrary = false } = reading;
  const folder = dirname(path);
  const problems: string[] = [];
  inputs.note(path);
  const top = entriesOf(defprojectIn(DataFile.read(path, problems)).items().slice(3));
  const role = isLibrary ? 'library' : seen.size > 0 ? 'checkout' : 'project';
  seen.add(realpathSync(path));

  const users: Entries = isLibrary ? new Map() : usersProfiles(inputs, problems);
  const beside = isLibrary ? undefined : readOptionalFile(join(folder, 'profiles.clj'), inputs, problems);
  const profiles = new Map([...users, ...entriesIn(top.get(':profiles')), ...entriesIn(beside)]);
  const declared = [...profiles.keys()].map((key) => key.slice(1)).filter((name) => name !== 'auth');
  const usual = [...(profiles.has(':default') ? ['default'] : DEFAULT_PROFILES), ...TASK_PROFILES];
  const aliases = chooseAliases(declared, usual, reading.choice);
  const layers = [top, ...expandProfiles(profiles, aliases.active)];

  const managed = byLibrary(dependenciesIn(layers, ':managed-dependencies'));
  const excluded = valuesOf(layers, ':exclusions').values.flatMap(exclusionsIn);
  const named = dependenciesIn(layers, ':dependencies').map((dependency) => {
    const defaults = managed.get(dependency.library);
    const exclusions = [...dependency.exclusions, ...(defaults?.exclusions ?? []), ...excluded];
    return { ...dependency, origin: dependency.origin ?? defaults?.origin, exclusions };
  });
  const localRepository = valuesOf(layers, ':local-repo').values.at(-1)?.string();
  return {
    file: path,
    tool: 'leiningen',
    aliases,
    paths: [...new Set(pathsIn(layers, folder, role))],
    checkouts: checkoutsOf(folder, reading, seen, problems),
    dependencies: named.filter(({ library, exclusions }) => !exclusions.includes(library)),
    overrides: managed,
    defaults: new Map(),
    pathOverrides: new Map(),
    repositories: repositoriesIn(layers, users.get(':auth')),
    usersRepositories: repositoriesIn(expandProfiles(users, ['user']), undefined),
    localRepository: localRepository && resolve(folder, localRepository),
    problems,
  };
}
