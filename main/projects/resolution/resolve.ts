/** From a project's own dependencies to all that they need, with one version of each library. */
import { versionText, type Declaration } from '../declaration';
import type { Inputs } from '../inputs';
import { LocalRepository, type Artifact } from '../maven/local-repository';
import type { GitLibrary } from './git-checkouts';
import { Libraries } from './libraries';
import { selectNearest } from './nearest';
import { selectNewest } from './newest';
import type { Request } from './requests';

export interface ResolvedLibrary {
  readonly request: Request;
  /** Its part of the classpath. */
  readonly paths: readonly string[];
  readonly isMissing: boolean;
  readonly fault: string | undefined;
}

export interface Resolution {
  readonly roots: readonly Request[];
  /** They are in the order of the classpath. */
  readonly libraries: readonly ResolvedLibrary[];
  readonly missing: readonly Artifact[];
  readonly missingCheckouts: readonly GitLibrary[];
  /** The snapshots and ranges, for which there may be something newer. */
  readonly changeable: readonly Artifact[];
  readonly problems: readonly string[];
}

/** Reads this machine's files only. */
export function resolveDependencies(declaration: Declaration, inputs: Inputs): Resolution {
  const repository = new LocalRepository(declaration.localRepository, inputs);
  const found = new Libraries(repository, inputs);
  const select = declaration.tool === 'leiningen' ? selectNearest : selectNewest;
  const { roots, winners, problems } = select(declaration, found);
  const libraries = winners.map((request): ResolvedLibrary => {
    const { jar, paths, isMissing = false, fault } = found.read(request.library, request.origin);
    const override = declaration.pathOverrides.get(request.library);
    if (override !== undefined) return { request, paths: override === '' ? [] : [override], isMissing, fault };
    const path = jar && repository.find(jar);
    return { request, paths: path ? [path] : paths, isMissing: isMissing || (jar !== undefined && !path), fault };
  });
  const faults = libraries.flatMap(({ request, fault }) => (fault ? `Cannot use ${request.library}: ${fault}.` : []));
  const { missing, changeable } = repository;
  const { missingCheckouts } = found;
  return { roots, libraries, missing, missingCheckouts, changeable, problems: [...faults, ...problems] };
}

export const coordinateOf = ({ library, version }: Artifact): string => `${library} ${version}`;

export function missingCoordinates({ missing, missingCheckouts }: Resolution): string[] {
  const checkouts = missingCheckouts.map(({ library, origin }) => `${library} ${versionText(origin)}`);
  return [...new Set([...missing.map(coordinateOf), ...checkouts])];
}
