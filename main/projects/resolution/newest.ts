/**
 * Chooses versions as the Clojure CLI does, in one breadth-first pass. The project's own version of a library wins, and
 * otherwise the newest. What only a displaced version needs goes with it.
 */
import { versionText, type Declaration, type Dependency } from '../declaration';
import type { Libraries } from './libraries';
import { BUILT_IN, chainTo, withoutClassifier, type Request, type Selection } from './requests';

interface Chosen {
  /** Every request for the chosen version. */
  readonly requests: Request[];
  /** The dependencies that each of those requests has excluded, and that a later one may still need. */
  withheld: readonly Dependency[];
}

function compareChains(a: readonly Request[], b: readonly Request[]): number {
  // Symbols are ordered by their namespace first, so the slash must come before any other character.
  const [left, right] = [a, b].map((chain) => chain.map(({ library }) => library.replace('/', '\0')).join('\0'));
  return a.length - b.length || (left < right ? -1 : 1);
}

export function selectNewest({ dependencies, overrides, defaults }: Declaration, libraries: Libraries): Selection {
  const chosen = new Map<string, Chosen>();
  // A version that is dropped and then chosen again keeps its earlier requests, and so its place on the classpath.
  const requestsByVersion = new Map<string, Request[]>();
  const problems: string[] = [];

  function requestFor(asked: Dependency, parent: Request | undefined): Request {
    const { library } = asked;
    const { origin, exclusions } = overrides.get(library) ?? (asked.origin ? asked : (defaults.get(library) ?? asked));
    const isExcluded = chainTo(parent).some((above) => above.exclusions.includes(withoutClassifier(library)));
    const pinned = isExcluded || BUILT_IN.includes(library) ? origin : libraries.pin(library, origin);
    const request = { library, asked, origin: pinned, exclusions, parent, children: [], isExcluded };
    parent?.children.push(request);
    return request;
  }

  const isInUse = (request: Request | undefined): boolean =>
    chainTo(request).every((link) => chosen.get(link.library)?.requests.includes(link));

  const roots = dependencies.map((dependency) => requestFor(dependency, undefined));
  const own = new Set(roots.map(({ library }) => library));
  const queue = [...roots];

  /** Gives those of the candidates that the request itself excludes. */
  function expand(request: Request, candidates: readonly Dependency[]): Dependency[] {
    const isWithheld = ({ library }: Dependency): boolean => request.exclusions.includes(withoutClassifier(library));
    for (const dependency of candidates) queue.push(requestFor(dependency, request));
    return candidates.filter(isWithheld);
  }

  function dropWhatOnlyTheseNeed(displaced: readonly Request[]): void {
    const isBeneath = (request: Request): boolean => chainTo(request).some((link) => displaced.includes(link));
    for (const [library, { requests }] of chosen) if (requests.every(isBeneath)) chosen.delete(library);
  }

  for (const request of queue) {
    const { library, origin, parent } = request;
    if (request.isExcluded || BUILT_IN.includes(library) || (parent && own.has(library)) || !isInUse(parent)) continue;
    const current = chosen.get(library);
    const rival = current?.requests[0];
    const order = rival ? libraries.compare(library, origin, rival.origin) : 1;
    if (order === undefined) {
      const versions = [rival?.origin, origin].flatMap((each) => (each ? versionText(each) : [])).join(' and ');
      problems.push(`Neither of ${versions} is the newer ${library}, so the first is used. Name one in the project.`);
    } else if (order > 0) {
      if (current) dropWhatOnlyTheseNeed(current.requests);
      const withheld = expand(request, libraries.read(library, origin).dependencies);
      const key = `${library} ${origin && versionText(origin)}`;
      const requests = [...(requestsByVersion.get(key) ?? []), request];
      requestsByVersion.set(key, requests);
      chosen.set(library, { requests, withheld });
    } else if (order === 0 && current) {
      current.requests.push(request);
      current.withheld = expand(request, current.withheld);
    }
  }

  const winners = [...chosen.values()]
    .map(({ requests }) => ({ requests, place: requests.map(chainTo).sort(compareChains)[0] }))
    .sort((a, b) => compareChains(a.place, b.place))
    .map(({ requests }) => requests.find(isInUse) ?? requests[0]);
  return { roots, winners, problems };
}
