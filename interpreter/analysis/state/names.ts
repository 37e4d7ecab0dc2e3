/** Notes what each symbol and keyword refers to. */
import type { Span } from '../../syntax/tree';
import { splitName, type Form } from '../forms';
import type { Meaning } from './namespace-scope';
import type { NoteDetails } from './ledger';
import type { WalkState } from './walk-state';

/** The last characters of a form. */
export function endOf({ end }: Span, name: string): Span {
  return { start: end - name.length, end };
}

function noteQualifier({ ledger, scope }: WalkState, start: number, qualifier: string): void {
  const span = { start, end: start + qualifier.length };
  const alias = scope.aliases.get(qualifier);
  if (alias) ledger.used.add(alias.spec.start);
  ledger.note(
    span,
    alias ? { kind: 'alias', name: qualifier, namespace: alias.namespace } : { kind: 'namespace', name: qualifier },
  );
}

/** A record's class is in a package named after its namespace, with `_` for `-`. */
export function classNameIn(namespace: string, name: string): string {
  return `${namespace.replaceAll('-', '_')}.${name}`;
}

/** The name of a constructor such as `->Point` also names its type. */
export function noteVar(
  { ledger, scope }: WalkState,
  span: Span,
  namespace: string,
  name: string,
  details?: NoteDetails,
): void {
  ledger.note(span, { kind: 'var', namespace, name }, details);
  const type = name.includes('->') ? scope.factsOf(namespace)?.vars.get(name)?.madeFor : undefined;
  if (type) ledger.note(endOf(span, type), { kind: 'class', name: classNameIn(namespace, type) });
}

export function noteMeaning(state: WalkState, symbol: Form, meaning: Meaning): void {
  const { ledger } = state;
  for (const form of meaning.through) ledger.used.add(form.start);
  const { qualifier, name } = splitName(symbol.text);
  const isBare = qualifier === undefined;
  switch (meaning.kind) {
    case 'var':
    case 'missing-var': {
      const { namespace } = meaning;
      const facts = meaning.kind === 'var' ? meaning.facts : undefined;
      if (!isBare) noteQualifier(state, symbol.start, qualifier);
      if (facts?.site?.file === state.file) ledger.used.add(facts.site.start);
      return noteVar(state, endOf(symbol, name), namespace, meaning.name, { isBare, tokenStart: symbol.start });
    }
    case 'class':
      return ledger.note(symbol, { kind: 'class', name: meaning.name }, { isBare });
    case 'static':
      ledger.note({ start: symbol.start, end: symbol.end - name.length - 1 }, { kind: 'class', name: meaning.owner });
      return ledger.note(endOf(symbol, name), { kind: 'member', owner: meaning.owner, name: name.replace(/^\./, '') });
    case 'unresolved':
  }
}

export function noteMember({ ledger }: WalkState, symbol: Form, owner: string | undefined): void {
  const name = symbol.text.replace(/^\.?-?/, '');
  ledger.note(endOf(symbol, name), { kind: 'member', name, owner }, { tokenStart: symbol.start });
}

/** Notes a symbol that need not resolve, as in a type hint or a template. */
export function noteIfKnown(state: WalkState, symbol: Form): void {
  const isConstructor = symbol.text.length > 1 && symbol.text.endsWith('.');
  const name = isConstructor ? { ...symbol, text: symbol.text.slice(0, -1), end: symbol.end - 1 } : symbol;
  if (!name.text.startsWith('.')) noteMeaning(state, name, state.scope.resolve(name.text));
}

/** The keyword that `::name` or `::alias/name` stands for. */
export function expandKeyword({ scope }: Pick<WalkState, 'scope'>, text: string): string {
  if (!text.startsWith('::')) return text;
  const { qualifier, name } = splitName(text.slice(2));
  return `:${qualifier === undefined ? scope.name : scope.namespaceFor(qualifier)}/${name}`;
}

/** A keyword as it would be written outside the `#:ns{…}` that it may be a key of. */
export function spelledInFull({ text, mapMarker }: Form): string {
  if (mapMarker === undefined || text.startsWith('::')) return text;
  if (text.includes('/')) return text.replace(/^:_\//, ':');
  return mapMarker === '#::' ? `:${text}` : `${mapMarker.slice(1)}/${text.slice(1)}`;
}

export function noteMapAlias(state: WalkState, { text, start }: Form): void {
  if (text.startsWith('#::')) noteAlias(state, start + 3, text.slice(3));
}

/** The alias in `::alias/name` or `#::alias{…}`. Tells whether there is such an alias. */
export function noteAlias(state: WalkState, start: number, alias: string): boolean {
  if (state.scope.aliases.has(alias)) noteQualifier(state, start, alias);
  return state.scope.aliases.has(alias) || alias === state.scope.name || state.scope.isOpen;
}
