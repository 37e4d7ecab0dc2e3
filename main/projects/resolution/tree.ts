/** The tree of dependencies as rows, each of which says why its version is used or is not. */
import { basename, dirname, relative } from 'node:path';
import type { DependencyRow } from '../../protocol/projects';
import { versionText, type Declaration, type Origin } from '../declaration';
import { isBounded, isRange } from '../maven/versions';
import { BUILT_IN, chainTo, type Request } from './requests';
import type { Resolution } from './resolve';

export function dependencyRows(declaration: Declaration, { roots, libraries }: Resolution): DependencyRow[] {
  const { file, tool, overrides, pathOverrides } = declaration;
  const resolved = new Map(libraries.map((each) => [each.request.library, each]));
  const textOf = (origin: Origin | undefined): string =>
    origin?.kind === 'local' ? relative(dirname(file), origin.root) || '.' : origin ? versionText(origin) : '';
  const hasWinningVersion = ({ library, origin, isExcluded }: Request): boolean =>
    !isExcluded && resolved.has(library) && textOf(resolved.get(library)?.request.origin) === textOf(origin);
  const towardsWinners = new Set(libraries.flatMap(({ request }) => chainTo(request)));
  const flatten = (request: Request): Request[] => [
    request,
    ...(hasWinningVersion(request) || towardsWinners.has(request) ? request.children.flatMap(flatten) : []),
  ];
  const shown = roots.flatMap(flatten).filter(({ library, parent }) => !parent || !BUILT_IN.includes(library));
  const rivals = new Map<string, Request[]>();
  for (const request of shown.filter(({ isExcluded }) => !isExcluded))
    rivals.set(request.library, [...(rivals.get(request.library) ?? []), request]);

  const askerOf = ({ parent }: Request): string => parent?.library ?? basename(file);

  /** Completes "It is used because". */
  function whyItWins(winner: Request): string {
    const { library, parent, asked } = winner;
    const all = rivals.get(library) ?? [];
    const written = textOf(asked.origin);
    if (overrides.has(library) && (tool === 'tools.deps' || parent || !asked.origin))
      return `${tool === 'leiningen' ? ':managed-dependencies' : ':override-deps'} sets it`;
    if (asked.origin?.kind === 'maven' && isRange(written))
      return `it is the newest here that fits ${written}, which ${askerOf(winner)} asks for`;
    if (!parent) return `${basename(file)} names it`;
    if (all.every(hasWinningVersion)) return `${askerOf(winner)} asks for it, and nothing asks for another`;
    if (tool === 'tools.deps') return `it is the newest that is asked for, by ${askerOf(winner)}`;
    const range = all.find((each) => isBounded(textOf(each.asked.origin)));
    const fitting = range ? ` that fits ${textOf(range.asked.origin)}` : '';
    return `it is the nearest to the project${fitting}, asked for by ${askerOf(winner)}`;
  }

  function verdictOn(request: Request): Pick<DependencyRow, 'status' | 'reason' | 'usedVersion' | 'paths'> {
    const { library, isExcluded, parent } = request;
    const found = resolved.get(library);
    if (BUILT_IN.includes(library)) return { status: 'built-in', reason: 'The built-in interpreter provides it.' };
    if (isExcluded) {
      const by = chainTo(parent).findLast(({ exclusions }) => exclusions.includes(library)) ?? parent;
      return { status: 'excluded', reason: `It is excluded where ${by ? askerOf(by) : ''} asks for ${by?.library}.` };
    }
    if (!found) return { status: 'overruled', reason: 'It gave way to a version that was itself left out.' };
    const usedVersion = textOf(found.request.origin);
    const why = `${usedVersion} is used, because ${whyItWins(found.request)}.`;
    if (found.request !== request)
      return { status: hasWinningVersion(request) ? 'repeated' : 'overruled', reason: why, usedVersion };
    if (found.fault) return { status: 'unusable', reason: `It cannot be used: ${found.fault}.` };
    if (found.isMissing) return { status: 'missing', reason: 'It is not on this computer yet.' };
    const replaced = pathOverrides.has(library) ? ' :classpath-overrides replaces its files.' : '';
    return { status: 'used', reason: why + replaced, paths: [...found.paths] };
  }

  return shown.map((request) => ({
    library: request.library,
    version: textOf(request.origin),
    depth: chainTo(request).length - 1,
    isFromMaven: request.origin?.kind === 'maven',
    ...verdictOn(request),
  }));
}
