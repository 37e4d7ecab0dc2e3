/**
 * Chooses versions as Maven and Leiningen do. The request that is nearest to the project wins, and the first of those
 * that are equally near. A range is a demand, so a version that lies outside any range for its library is passed over.
 */
import { isDeepStrictEqual } from 'node:util';
import type { Declaration, Dependency } from '../declaration';
import { isBounded, satisfies } from '../maven/versions';
import type { Libraries } from './libraries';
import { BUILT_IN, chainTo, withoutClassifier, type Request, type Selection } from './requests';

/** Each walk finds the ranges for the next. Real projects need two, and a contrived one might never settle. */
const MAX_WALKS = 10;

type Ranges = Map<string, string[]>;

/** Either half of an exclusion may be `*`. */
function excludes({ exclusions }: Request, library: string): boolean {
  const [group, name] = withoutClassifier(library).split('/');
  return [`${group}/${name}`, `${group}/*`, `*/${name}`, '*/*'].some((pattern) => exclusions.includes(pattern));
}

function walk(
  { dependencies, overrides }: Declaration,
  libraries: Libraries,
  demanded: Ranges,
): Selection & { ranges: Ranges } {
  const ranges: Ranges = new Map();

  function requestFor(asked: Dependency, parent: Request | undefined, moves = true): Request {
    const { library } = asked;
    const managed = parent && overrides.get(library);
    const written = managed?.origin ?? asked.origin;
    const exclusions = [...asked.exclusions, ...(managed?.exclusions ?? [])];
    const above = chainTo(parent);
    const isExcluded = above.some((request) => excludes(request, library));
    if (isExcluded || BUILT_IN.includes(library) || written?.kind !== 'maven')
      return { library, asked, origin: written, exclusions, parent, children: [], isExcluded };
    const origin = libraries.pin(library, written, demanded.get(library));
    if (isBounded(written.version)) ranges.set(library, [...(ranges.get(library) ?? []), written.version]);
    const { jar } = libraries.read(library, origin);
    if (moves && jar && jar.library !== library)
      return requestFor(
        { library: jar.library, origin: { ...written, version: jar.version }, exclusions },
        parent,
        false,
      );
    return { library, asked, origin, exclusions, parent, children: [] };
  }

  const isAllowed = ({ library, origin }: Request): boolean =>
    origin?.kind !== 'maven' ||
    isBounded(origin.version) ||
    (demanded.get(library) ?? []).every((range) => satisfies(origin.version, range));

  const roots = dependencies.map((dependency) => requestFor(dependency, undefined));
  const queue = [...roots];
  const chosen = new Map<string, Request>();
  const passedOver = new Map<string, Request>();
  for (const request of queue) {
    const { library, origin } = request;
    if (request.isExcluded || BUILT_IN.includes(library) || chosen.has(library)) continue;
    const isNewerSibling = (other: Request): boolean =>
      other.library === library && isAllowed(other) && (libraries.compare(library, other.origin, origin) ?? 0) > 0;
    if (!isAllowed(request) || (request.parent?.children ?? roots).some(isNewerSibling)) {
      passedOver.set(library, request);
      continue;
    }
    chosen.set(library, request);
    request.children.push(...libraries.read(library, origin).dependencies.map((needed) => requestFor(needed, request)));
    queue.push(...request.children);
  }

  const inPreorder = (request: Request): Request[] =>
    chosen.get(request.library) === request ? [request, ...request.children.flatMap(inPreorder)] : [];
  const problems = [...passedOver.keys()]
    .filter((library) => !chosen.has(library))
    .map((library) => `No version of ${library} on this computer lies in ${demanded.get(library)?.join(' and ')}.`);
  return { roots, winners: roots.flatMap(inPreorder), problems, ranges };
}

export function selectNearest(declaration: Declaration, libraries: Libraries): Selection {
  let demanded: Ranges = new Map();
  for (let walks = 1; ; walks++) {
    const { ranges, ...selection } = walk(declaration, libraries, demanded);
    if (walks === MAX_WALKS || isDeepStrictEqual(ranges, demanded)) return selection;
    demanded = ranges;
  }
}
