/** What could be typed at a place. The editor narrows the list down as the user types on. */
import type { TextEdit } from '../../syntax/edits';
import { lineStart } from '../../syntax/lines';
import { publicVars, simpleNameOf, type MemberFacts, type VarFacts } from '../facts';
import { formsAround, headName, splitName, unquoted, type Form } from '../forms';
import { IMPLICIT_IMPORTS } from '../implicit-imports';
import { localsAt, occurrenceAt, scopeAt, type Target } from '../model';
import type { NamespaceScope } from '../namespace-scope';
import { namespacesCalled, requireFix } from '../ns-edits';
import { classOfShape } from '../shapes';
import { SPECIAL_FORMS } from '../special-forms';
import { arglistsOf, worldAt, type Viewpoint } from './describe';

export type CandidateKind =
  'local' | 'function' | 'macro' | 'special-form' | 'value' | 'namespace' | 'keyword' | 'class' | 'member';

export interface Candidate {
  /** Replaces the whole of what has been typed. */
  readonly text: string;
  readonly kind: CandidateKind;
  readonly detail?: string;
  /** What to describe beside it. */
  readonly target?: Target;
  /** Adds the `require` that it needs. */
  readonly edit?: TextEdit;
}

export interface Completions {
  /** Where the text that is being completed begins. */
  readonly start: number;
  /** False where only one kind of name fits, as in the `ns` form. */
  readonly isInCode: boolean;
  /** The nearest in scope come first. */
  readonly candidates: readonly Candidate[];
}

interface Place extends Viewpoint {
  readonly scope: NamespaceScope;
  readonly prefix: string;
  /** The collections that the cursor is in, innermost first. */
  readonly enclosing: readonly Form[];
  readonly start: number;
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

function ofMember(member: MemberFacts, text: string): Candidate {
  const { name, owner } = member;
  return { text, kind: 'member', detail: arglistsOf(member).join(' '), target: { kind: 'member', owner, name } };
}

function ofClass(name: string, text = name): Candidate {
  return { text, kind: 'class', detail: text === name ? undefined : name, target: { kind: 'class', name } };
}

function ofNamespace(name: string): Candidate {
  return { text: name, kind: 'namespace', target: { kind: 'namespace', name } };
}

function varsOf(scope: NamespaceScope, namespace: string): VarFacts[] {
  const vars = namespace === scope.name ? [...scope.vars.values()] : publicVars(scope.factsOf(namespace));
  return vars.filter(({ kind }) => kind !== 'type');
}

function keywords({ codebase, analysis, scope, prefix, start, offset }: Place): Candidate[] {
  const others = codebase.openFiles
    .filter((file) => file !== analysis.file)
    .flatMap((file) => codebase.analysisOf(file).occurrences);
  const own = analysis.occurrences.filter(({ end, start: from }) => end < start || from > offset);
  const names = new Set([...own, ...others].flatMap(({ target }) => (target.kind === 'keyword' ? target.name : [])));
  const abbreviations = (full: string): string[] => {
    const { qualifier, name } = splitName(full.slice(1));
    const aliases = [...scope.aliases].filter(([, { namespace }]) => namespace === qualifier);
    return [...(qualifier === scope.name ? [`::${name}`] : []), ...aliases.map(([alias]) => `::${alias}/${name}`)];
  };
  return [...names]
    .flatMap((name) => [...abbreviations(name), ...(prefix.startsWith('::') ? [] : [name])])
    .map((text) => ({ text, kind: 'keyword' }));
}

/** The class of what a method is being called on, where the text tells it. */
function receiverClass(place: Place): string | undefined {
  const { analysis, enclosing, scope, start } = place;
  const [call, outer] = enclosing;
  const isThreading = (form: Form | undefined): boolean =>
    ['doto', '->', 'some->'].includes((form && headName(form)) ?? '');
  const threader = [call, outer].find(isThreading);
  const isFirstStep = threader && (headName(threader) === 'doto' || threader.items[2]?.end >= start);
  const receiver = threader
    ? isFirstStep
      ? threader.items[1]
      : undefined
    : call?.items.find((item) => item.start > start);
  if (!receiver) return undefined;
  const hint = receiver.meta.find(({ kind }) => kind === 'symbol')?.text ?? headName(receiver)?.match(/^(.+)\.$/)?.[1];
  if (hint) return scope.resolveClass(hint)?.name;
  if (receiver.kind === 'string' || receiver.kind === 'regex') return classOfShape({ type: receiver.kind });
  return classOfShape(localsAt(analysis, start).get(receiver.text)?.shape);
}

function instanceMembers(place: Place): Candidate[] {
  const world = worldAt(place);
  const known = receiverClass(place);
  const imported = [...place.scope.imports.values()].map(({ className }) => className);
  const owners = known && world.members(known) ? [known] : [...imported, 'java.lang.String', ...world.classNames()];
  const members = owners.flatMap((owner) => world.members(owner) ?? []).filter(({ isStatic }) => !isStatic);
  return members.map((member) => ofMember(member, `${member.kind === 'field' ? '.-' : '.'}${member.name}`));
}

function qualified(place: Place, qualifier: string): Candidate[] {
  const { scope, analysis } = place;
  const world = worldAt(place);
  const within = (namespace: string): Candidate[] =>
    varsOf(scope, namespace).map((facts) => ofVar(facts, `${qualifier}/${facts.name}`));
  const namespace = scope.namespaceFor(qualifier);
  if (scope.aliases.has(qualifier) || scope.factsOf(namespace)) return within(namespace);
  const owner = scope.resolveClass(qualifier)?.name;
  if (owner)
    return (world.members(owner) ?? [])
      .map((member) => ofMember(member, `${qualifier}/${member.isStatic ? '' : '.'}${member.name}`))
      .sort((a, b) => Number(a.text.includes('/.')) - Number(b.text.includes('/.')));
  return namespacesCalled(world, qualifier).flatMap((called) => {
    const [edit] = requireFix(analysis.text, scope, called, `:as ${qualifier}`).edits;
    return within(called).map((candidate) => ({ ...candidate, detail: `requires ${called}`, edit }));
  });
}

function unqualified(place: Place): Candidate[] {
  const { analysis, scope, start, prefix } = place;
  const locals = [...localsAt(analysis, start).values()].reverse();
  const referred = [...scope.referrals].flatMap(([text, { name, requirement }]) => {
    const facts = scope.factsOf(requirement.namespace)?.vars.get(name);
    return facts ? ofVar(facts, text) : { text, kind: 'value' as const };
  });
  const whole = [...scope.referredWhole]
    .reverse()
    .flatMap(([namespace, { excluded }]) => varsOf(scope, namespace).filter(({ name }) => !excluded.has(name)));
  const world = worldAt(place);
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
    ...[...scope.imports].map(([text, { className }]) => ofClass(className, text)),
    ...[...IMPLICIT_IMPORTS].filter(() => !/^[a-z]/.test(prefix)).map(([text, name]) => ofClass(name, text)),
    ...(prefix.includes('.')
      ? [...world.namespaceNames().map(ofNamespace), ...world.classNames().map((name) => ofClass(name))]
      : []),
  ];
}

/** Inside `require`, `use` or `import`, in an `ns` form or not. Nothing if the cursor is elsewhere. */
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
    const classes = world.classNames();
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

function candidatesAt(place: Place): Candidate[] {
  const { prefix } = place;
  const { qualifier } = splitName(prefix);
  if (prefix.startsWith(':')) return keywords(place);
  if (prefix.startsWith('.')) return instanceMembers(place);
  return qualifier === undefined ? unqualified(place) : qualified(place, qualifier);
}

/** Nothing in a string, a comment or a number, or where a new name is being made up. */
export function completionsAt(viewpoint: Viewpoint): Completions | undefined {
  const { analysis, offset } = viewpoint;
  const { text, forms } = analysis;
  const around = formsAround(forms, offset);
  const innermost = around.at(-1);
  const token = innermost && innermost.text !== '' && innermost.items.length === 0 ? innermost : undefined;
  if (token && !['symbol', 'keyword', 'nil', 'boolean'].includes(token.kind)) return undefined;
  const previous = (innermost?.items ?? forms).findLast(({ end }) => end <= offset)?.end ?? innermost?.start ?? 0;
  if (!token && text.slice(Math.max(previous, lineStart(text, offset)), offset).includes(';')) return undefined;
  const occurrence = token && occurrenceAt(analysis, offset);
  if (occurrence?.role === 'definition' && !occurrence.shorthand) return undefined;

  const start = token?.start ?? offset;
  const enclosing = around.filter((form) => form.text === '').reverse();
  const place = { ...viewpoint, scope: scopeAt(analysis, offset), prefix: text.slice(start, offset), enclosing, start };
  const special = occurrence?.shorthand
    ? keywords(place).map((keyword) => ({ ...keyword, text: keyword.text.replace(/^:+/, '') }))
    : inClause(place);
  const all = special ?? candidatesAt(place);
  const seen = new Set<string>();
  return {
    start,
    isInCode: !special && !/^[.:]/.test(place.prefix),
    candidates: all.filter((candidate) => seen.size < seen.add(candidate.text + (candidate.edit?.text ?? '')).size),
  };
}
