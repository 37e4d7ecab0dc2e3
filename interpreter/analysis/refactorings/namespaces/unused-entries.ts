/** What the `ns` form of a file brings in, and nothing in the file needs. */
import { descendants, type Span } from '../../../syntax/tree';
import { simpleNameOf } from '../../facts';
import type { Rule } from '../../findings';
import { splitName } from '../../forms';
import { classNameIn } from '../../state/names';
import type { NamespaceScope } from '../../state/namespace-scope';
import type { Code } from '../code/code';
import { holds, isDiscarded } from '../code/nodes';
import { hasLoadEffects, loadedBy } from './load-graph';

export interface Unused {
  /** Each namespace whose names are not used, with whether it must still be loaded. */
  readonly namespaces: ReadonlyMap<string, boolean>;
  /** The full names of the referred vars. */
  readonly referrals: ReadonlySet<string>;
  readonly classes: ReadonlySet<string>;
}

/** The words that the analysis gave no meaning, as in a branch for another platform. They may need anything. */
function unreadWords(code: Code, form: Span): Set<string> {
  const words = [...descendants(code.tree)].flatMap((node) => {
    const text = 'text' in node ? node.text : 'marker' in node ? node.marker : '';
    // The reader resolves the alias of a keyword even after `#_`.
    const alias = /^#?::([^/]+)(\/|$)/.exec(text)?.[1];
    if (alias !== undefined) return code.occurrencesIn(node).length === 0 ? alias : [];
    if (node.kind !== 'symbol' || holds(form, node) || code.occurrencesIn(node).length > 0 || isDiscarded(node))
      return [];
    return splitName(text).qualifier ?? text.replace(/\.$/, '');
  });
  return new Set(words);
}

/** Whether the file may rely on something that only requiring this namespace loads. */
function mustLoad(code: Code, scope: NamespaceScope, namespace: string, kept: ReadonlyMap<string, unknown>): boolean {
  const world = code.codebase.worldOf(code.file);
  const lost = [...loadedBy(world, [namespace]).keys()].filter((each) => !kept.has(each));
  const targets = code.analysis.occurrences
    .filter((each) => !scope.form || !holds(scope.form, each) || each.target.kind === 'class')
    .map(({ target }) => target);
  const isNamed = (each: string): boolean =>
    targets.some((target) =>
      target.kind === 'var'
        ? target.namespace === each && world.namespace(each)?.site !== undefined
        : target.kind === 'class' && target.name === classNameIn(each, simpleNameOf(target.name)),
    );
  return lost.some((each) => hasLoadEffects(code.codebase, world, each) || isNamed(each));
}

export function unusedIn(code: Code, scope: NamespaceScope): Unused {
  const isReported = (rule: Rule, { start }: Span): boolean =>
    code.analysis.findings.some((finding) => finding.rule === rule && finding.start === start);
  const words = unreadWords(code, scope.form ?? code.tree);
  const aliasesOf = (spec: Span): string[] =>
    [...scope.aliases].flatMap(([alias, each]) => (each.spec === spec ? alias : []));
  const idle = scope.requirements.filter(
    ({ namespace, nameForm, spec, referred }) =>
      isReported('unused-namespace', nameForm) &&
      ![namespace, ...aliasesOf(spec), ...referred.map(({ name }) => name)].some((word) => words.has(word)),
  );
  const loads = ({ spec }: { spec: Span }): boolean => !code.textOf(spec).includes(':as-alias');
  const needed = scope.requirements.filter((each) => !idle.includes(each));
  const kept = loadedBy(
    code.codebase.worldOf(code.file),
    needed.filter(loads).map(({ namespace }) => namespace),
  );
  const removable = idle.filter(({ namespace }) => !needed.some((each) => each.namespace === namespace));
  const referrals = scope.requirements.flatMap(({ namespace, referred }) =>
    referred.flatMap(({ name, form }) =>
      isReported('unused-referred-var', form) && !words.has(name) ? `${namespace}/${name}` : [],
    ),
  );
  const imports = [...scope.imports].filter(
    ([name, { form }]) => isReported('unused-import', form) && !words.has(name),
  );
  return {
    namespaces: new Map(
      removable.map((each) => [each.namespace, loads(each) && mustLoad(code, scope, each.namespace, kept)]),
    ),
    referrals: new Set(referrals),
    classes: new Set(imports.map(([, { className }]) => className)),
  };
}
