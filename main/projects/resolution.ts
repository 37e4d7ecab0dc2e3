/** From a project's own dependencies to all that they need, with one version of each library. */
import { reasonOf } from '../errors';
import type { Declaration, Dependency, Origin } from './declaration';
import { Libraries, type Library } from './libraries';
import { LocalRepository, type Artifact } from './maven/local-repository';
import { compareVersions, isRange } from './maven/versions';

/** The built-in interpreter provides these libraries itself. */
const BUILT_IN = ['org.clojure/clojure', 'org.clojure/spec.alpha', 'org.clojure/core.specs.alpha'];

export interface Resolution {
  readonly classpath: string[];
  readonly missing: Artifact[];
  readonly problems: string[];
}

function isExcluded(library: string, exclusions: readonly string[]): boolean {
  const [group, name] = library.split('$')[0].split('/');
  return [`${group}/${name}`, `${group}/*`, `*/${name}`, '*/*'].some((pattern) => exclusions.includes(pattern));
}

function isNewer(a: Origin, b: Origin): boolean {
  if (a.kind !== 'maven' || b.kind !== 'maven' || isRange(a.version) || isRange(b.version)) return false;
  return compareVersions(a.version, b.version) > 0;
}

interface Selected {
  readonly origin: Origin;
  readonly contents: Library;
  /** The exclusions under which it has been reached. What one way in leaves out, another may still need. */
  readonly visits: (readonly string[])[];
}

/** Breadth first, so that the nearest version wins. Where a newer one should, it joins `upgrades` for the next walk. */
function walk(declaration: Declaration, upgrades: Map<string, Origin>): Resolution & { isSettled: boolean } {
  const { dependencies, development, overrides, conflicts } = declaration;
  const repository = new LocalRepository(declaration.localRepository);
  const libraries = new Libraries(repository);
  const problems: string[] = [];
  const top = new Map([...dependencies, ...development.dependencies].map((own) => [own.library, own]));
  const selected = new Map<string, Selected>();
  let isSettled = true;

  function select({ library, origin: asked }: Dependency): Selected {
    // Leiningen's managed versions yield to one that the project names; the Clojure CLI's overrides do not.
    const override = conflicts === 'nearest' && top.has(library) ? undefined : overrides.get(library);
    const origin = override ?? upgrades.get(library) ?? asked;
    try {
      return { origin, contents: libraries.read(library, origin), visits: [] };
    } catch (error) {
      problems.push(`Cannot use ${library}: ${reasonOf(error)}.`);
      return { origin, contents: { paths: [], dependencies: [] }, visits: [] };
    }
  }

  const waiting = [...top.values()];
  for (const dependency of waiting) {
    const { library, origin, exclusions } = dependency;
    if (BUILT_IN.includes(library) || (top.has(library) && top.get(library) !== dependency)) continue;
    const chosen = selected.get(library) ?? select(dependency);
    selected.set(library, chosen);
    if (conflicts === 'newest' && !overrides.has(library) && isNewer(origin, upgrades.get(library) ?? chosen.origin)) {
      upgrades.set(library, origin);
      isSettled = false;
    }
    if (chosen.visits.some((earlier) => earlier.every((excluded) => exclusions.includes(excluded)))) continue;
    chosen.visits.push(exclusions);
    for (const needed of chosen.contents.dependencies) {
      if (isExcluded(needed.library, exclusions)) continue;
      waiting.push({ ...needed, exclusions: [...exclusions, ...needed.exclusions] });
    }
  }
  const classpath = [...selected.values()].flatMap(({ contents }) => contents.paths);
  return { classpath, missing: repository.missing, problems, isSettled };
}

/** Reads this machine's files only. */
export function resolveDependencies(declaration: Declaration): Resolution {
  const upgrades = new Map<string, Origin>();
  for (;;) {
    const { isSettled, ...resolution } = walk(declaration, upgrades);
    if (isSettled) return resolution;
  }
}
