/** What could be typed at a place. The editor narrows the list down as the user types on. */
import { publicVars, simpleNameOf, type VarFacts } from '../facts';
import { headName, splitName, unquoted } from '../forms';
import { localsAt, occurrenceAt } from '../model';
import type { NamespaceScope } from '../state/namespace-scope';
import { namespacesCalled, requireFix } from '../ns-edits';
import { SPECIAL_FORMS } from '../special-forms';
import { classCandidates, hintCandidates, instanceCandidates, ofClass, staticCandidates } from './completion-java';
import { flagCandidates, keyCandidates, keywordCandidates } from './completion-keywords';
import { placeAt, type Candidate, type Place } from './completion-place';
import { worldAt, type Viewpoint } from './describe';

export type { Candidate };

export interface Completions {
  /** Where the text that is being completed begins. */
  readonly start: number;
  /** This is false where only one kind of name fits, as in the `ns` form. */
  readonly isInCode: boolean;
  /** The nearest in scope come first. */
  readonly candidates: readonly Candidate[];
}

function ofVar({ namespace, name, kind, arglists }: VarFacts, text = name): Candidate {
  const shown =
    kind === 'macro' || kind === 'special-form'
      ? kind
      : arglists.length > 0 || kind === 'multimethod'
        ? 'function'
        : 'value';
  return { text, kind: shown, detail: arglists.join(' '), target: { kind: 'var', namespace, name } };
}

function ofNamespace(name: string): Candidate {
  return { text: name, kind: 'namespace', target: { kind: 'namespace', name } };
}

function varsOf(scope: NamespaceScope, namespace: string): VarFacts[] {
  const vars = namespace === scope.name ? [...scope.vars.values()] : publicVars(scope.factsOf(namespace));
  return vars.filter(({ kind }) => kind !== 'type');
}

function qualified(place: Place, qualifier: string): Candidate[] {
  const { scope, analysis } = place;
  const within = (namespace: string): Candidate[] =>
    varsOf(scope, namespace).map((facts) => ofVar(facts, `${qualifier}/${facts.name}`));
  const requiring = (namespace: string, options?: string): Candidate[] => {
    const [edit] = requireFix(analysis.text, scope, namespace, options).edits;
    return within(namespace).map((candidate) => ({ ...candidate, detail: `requires ${namespace}`, edit }));
  };
  const namespace = scope.namespaceFor(qualifier);
  if (scope.aliases.has(qualifier) || scope.requires(namespace) || namespace === scope.name) return within(namespace);
  // A quoted name is often one to be loaded later, as by `requiring-resolve`.
  if (scope.factsOf(namespace)) return place.marker === "'" ? within(namespace) : requiring(namespace);
  const owner = scope.resolveClass(qualifier)?.name;
  if (owner) return staticCandidates(place, owner, `${qualifier}/`);
  return namespacesCalled(worldAt(place), qualifier).flatMap((called) => requiring(called, `:as ${qualifier}`));
}

function unqualified(place: Place): Candidate[] {
  const { analysis, scope, start, prefix, marker } = place;
  const locals = [...localsAt(analysis, start).values()].reverse();
  const referred = [...scope.referrals].flatMap(([text, { name, requirement }]) => {
    const facts = scope.factsOf(requirement.namespace)?.vars.get(name);
    return facts ? ofVar(facts, text) : { text, kind: 'value' as const };
  });
  const whole = [...scope.referredWhole]
    .reverse()
    .flatMap(([namespace, { excluded }]) => varsOf(scope, namespace).filter(({ name }) => !excluded.has(name)));
  // A namespace is a value only when it is quoted. Otherwise one of its vars must follow.
  const namespaces = (prefix.includes('.') ? worldAt(place).namespaceNames() : []).map((name) => ({
    ...ofNamespace(name),
    text: marker === "'" ? name : `${name}/`,
  }));
  return [
    ...locals.map((local): Candidate => ({
      text: local.name,
      kind: 'local',
      target: { kind: 'local', name: local.name, local },
    })),
    ...varsOf(scope, scope.name).map((facts) => ofVar(facts)),
    ...referred,
    ...[...scope.aliases].map(([alias, { namespace }]): Candidate => ({
      ...ofNamespace(namespace),
      text: `${alias}/`,
      detail: namespace,
    })),
    ...whole.map((facts) => ofVar(facts)),
    ...[...SPECIAL_FORMS.values()].filter(({ arglists }) => arglists.length > 0).map((facts) => ofVar(facts)),
    ...['nil', 'true', 'false'].map((text): Candidate => ({ text, kind: 'value' })),
    ...namespaces,
    ...(/^[a-z][^.]*$/.test(prefix) ? [] : classCandidates(place)),
  ];
}

/** The candidates inside `require`, `use` or `import`, or undefined if the cursor is elsewhere. */
function inClause(place: Place): Candidate[] | undefined {
  const { enclosing, scope, prefix, start } = place;
  const depth = enclosing.findIndex(
    ({ kind, items }) =>
      kind === 'list' && /^:?(require|use|import)$/.test(items[0]?.text ?? '') && items[0].end < start,
  );
  if (depth < 0) return undefined;
  const world = worldAt(place);
  const [inner, spec] = enclosing.slice(0, depth).map(unquoted);
  const first = inner?.items.find(({ end }) => end < start) && inner.items[0].text;
  if (enclosing[depth].items[0].text.endsWith('import')) {
    const classes = world.importableClassNames();
    if (!first) return classes.map((name) => ofClass(name));
    return classes
      .filter((name) => name === `${first}.${simpleNameOf(name)}`)
      .map((name) => ofClass(name, simpleNameOf(name)));
  }
  if (prefix.startsWith(':'))
    return [':as', ':refer', ':as-alias', ':rename', ':all'].map((text) => ({ text, kind: 'keyword' }));
  if (spec?.items[1]?.kind === 'keyword') return varsOf(scope, spec.items[0].text).map((facts) => ofVar(facts));
  return first
    ? []
    : world
        .namespaceNames()
        .filter((name) => name !== scope.name)
        .map(ofNamespace);
}

/** The candidates in `(. object name)` or `(.. object name (name))`. */
function inDotForm(place: Place): Candidate[] | undefined {
  const { enclosing, index, scope, start } = place;
  const form = enclosing.at(index === 0 ? 1 : 0);
  const at = form?.items.filter(({ end }) => end < start).length ?? 0;
  const head = form && headName(form);
  if (!form || !((head === '.' && at === 2) || (head === '..' && at >= 2))) return undefined;
  const owner = at === 2 ? scope.resolveClass(form.items[1].text)?.name : undefined;
  return owner && worldAt(place).members(owner) ? staticCandidates(place, owner, '') : instanceCandidates(place, '');
}

/** The `:keys` or the like whose vector the cursor is in. */
function directiveAt({ enclosing }: Place): string | undefined {
  const [vector, map] = [enclosing.at(0), enclosing.at(1)];
  if (vector?.kind !== 'vector' || map?.kind !== 'map') return undefined;
  const key = map.items.at(map.items.indexOf(vector) - 1)?.text ?? '';
  return /^::?([^/]+\/)?(keys|strs|syms)$/.test(key) ? key : undefined;
}

/** The candidates where only one kind of name fits, or undefined if the cursor is in ordinary code. */
function restricted(place: Place): Candidate[] | undefined {
  const { prefix, marker, enclosing, index } = place;
  if (marker?.endsWith('^')) return prefix.startsWith(':') ? flagCandidates(place) : hintCandidates(place);
  const directive = directiveAt(place);
  const isBinding = prefix === '' || occurrenceAt(place.analysis, place.offset)?.role === 'definition';
  if (directive !== undefined && isBinding) return keyCandidates(place, directive);
  const head = enclosing.length > 0 && index === 1 ? headName(enclosing[0]) : undefined;
  if (head === 'catch' || head === 'new') return classCandidates(place);
  const inOther = inClause(place) ?? inDotForm(place);
  if (inOther) return inOther;
  if (prefix.startsWith(':')) return keywordCandidates(place);
  return prefix.startsWith('.') ? instanceCandidates(place, '.') : undefined;
}

/** Gives undefined in a string, a comment or a number, and where a new name is being made up. */
export function completionsAt(viewpoint: Viewpoint): Completions | undefined {
  const place = placeAt(viewpoint);
  if (!place) return undefined;
  const { prefix, start, analysis, offset } = place;
  const occurrence = prefix === '' ? undefined : occurrenceAt(analysis, offset);
  if (occurrence?.role === 'definition' && !occurrence.shorthand) return undefined;

  const { qualifier } = splitName(prefix);
  const special = restricted(place);
  const all = special ?? (qualifier === undefined ? unqualified(place) : qualified(place, qualifier));
  const seen = new Set<string>();
  return {
    start,
    isInCode: !special,
    candidates: all.filter((candidate) => seen.size < seen.add(candidate.text + (candidate.edit?.text ?? '')).size),
  };
}
