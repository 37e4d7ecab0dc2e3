/** Compares the analysis of a refactoring's result with that of the code before it. */
import { groupBy } from '../../../base/group-by';
import { indexAfter } from '../../../syntax/tree';
import type { Finding } from '../../findings';
import { keyOf, type Occurrence, type Target } from '../../model';
import type { Code } from '../code/code';
import { loadPath } from '../namespaces/load-graph';
import type { Segment } from './printer';

const COMPARED_KINDS: readonly Target['kind'][] = ['local', 'var', 'class', 'keyword'];

function isCompared({ target: { kind, name } }: Occurrence): boolean {
  // The parameters of `#(…)` belong to the reader, and the analysis notes them only at times.
  return COMPARED_KINDS.includes(kind) && !/^%(\d*|&)$/.test(name);
}

/** Every name that was copied must mean what it did. A local must still have the same symbol as its binder. */
export function checkSameNames(after: Code, segments: readonly Segment[], keyAfter: (target: Target) => string): void {
  const placed = segments.map((segment) => ({
    segment,
    start: segment.to,
    end: segment.to + segment.end - segment.start,
  }));
  const oldKey = (code: Code, target: Target): string =>
    target.kind !== 'local'
      ? keyAfter(target)
      : target.local.role === 'implicit'
        ? target.name
        : `${code.file} ${target.local.form.end}`;
  const newKey = (target: Target): string => {
    if (target.kind !== 'local') return keyOf(target);
    const { form, role } = target.local;
    const home = placed.at(indexAfter(placed, form.end - 1));
    if (role === 'implicit') return target.name;
    return home && home.start < form.end
      ? `${home.segment.code.file} ${form.end - home.start + home.segment.start}`
      : '';
  };

  for (const { segment, start, end } of placed) {
    const { code } = segment;
    const olds = groupBy(code.occurrencesIn(segment).filter(isCompared), (each) => each.end);
    const news = groupBy(
      after.occurrencesIn({ start, end }).filter(isCompared),
      (each) => each.end - start + segment.start,
    );
    for (const place of new Set([...olds.keys(), ...news.keys()])) {
      const [was, is] = [olds.get(place) ?? [], news.get(place) ?? []];
      const keys = new Set(is.map(({ target }) => newKey(target)));
      const isKept =
        was.length === 0
          ? is.every(({ target }) => target.kind !== 'local')
          : was.some(({ target }) => keys.has(oldKey(code, target)));
      if (isKept) continue;
      const { name } = (was.at(0) ?? is[0]).target;
      const fate = is.length === 0 ? 'would not be defined where it ends up' : 'would mean something else';
      throw new Error(`${name} at ${code.placeOf({ start: place, end: place })} ${fate}.`);
    }
  }
}

/** The uses of the file's own vars above their definitions. Lint is silent on those in the arguments of an unknown macro. */
function earlyUses(code: Code): Occurrence[] {
  const vars = code.analysis.occurrences.filter(({ target }) => target.kind === 'var');
  const pending = new Set(vars.flatMap(({ role, target }) => (role === 'definition' ? keyOf(target) : [])));
  return vars.filter(({ role, target }) => {
    if (role === 'definition') pending.delete(keyOf(target));
    return pending.has(keyOf(target));
  });
}

export function checkDefinedFirst(before: Code, after: Code): void {
  const [olds, news] = [before, after].map((code) => groupBy(earlyUses(code), ({ target }) => target.name));
  for (const [name, uses] of news)
    if (uses.length > (olds.get(name)?.length ?? 0)) throw new Error(`${name} would be used above its definition.`);
}

function breaksCode({ severity, rule }: Finding): boolean {
  return severity === 'error' || rule === 'shadowed-var';
}

/** Findings are counted by rule and over all files, since one that was there before may have moved. */
export function checkNoNewErrors(before: readonly Code[], after: readonly Code[]): void {
  const [olds, news] = [before, after].map((codes) =>
    codes.flatMap(({ analysis }) => analysis.findings.filter(breaksCode)),
  );
  const count = (findings: readonly Finding[], rule: string): number =>
    findings.filter((each) => each.rule === rule).length;
  const added = news.filter(({ rule }) => count(news, rule) > count(olds, rule));
  const worst = added.find(({ message }) => !olds.some((old) => old.message === message)) ?? added.at(0);
  if (worst) throw new Error(`The result would be wrong: ${worst.message}`);
}

export function checkNoCycle(before: Code, after: Code): void {
  const world = after.codebase.worldOf(after.file);
  const known = new Set(
    before.analysis.scopes.flatMap(({ scope }) => scope.requirements.map(({ namespace }) => namespace)),
  );
  for (const { scope } of after.analysis.scopes) {
    for (const { namespace } of scope.requirements) {
      const path = known.has(namespace) ? undefined : loadPath(world, namespace, scope.name);
      if (path) throw new Error(`The namespaces would require each other: ${[scope.name, ...path].join(' → ')}.`);
    }
  }
}
