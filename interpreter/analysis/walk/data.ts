/** Keywords, collection literals and quoted forms. */
import { eachForm, headName, pairsOf, splitName, type Form } from '../forms';
import { checkTemplateBindings } from '../lint/templates';
import type { Occurrence } from '../model';
import { shapeOf, type Shape } from '../shapes';
import { findLocal, type Context } from '../state/context';
import { endOf, expandKeyword, noteAlias, noteIfKnown, noteMapAlias, noteMember, spelledInFull } from '../state/names';
import type { Walker } from './walker';

export function walkKeyword(walker: Walker, keyword: Form, context: Context, role: Occurrence['role'] = 'use'): void {
  const { text, start } = keyword;
  const { qualifier, name } = splitName(text.replace(/^::?/, ''));
  if (text.startsWith('::') && qualifier !== undefined && !noteAlias(walker, start + 2, qualifier)) {
    walker.ledger.noteUnresolved(keyword, context, walker.scope);
  }
  const target = { kind: 'keyword', name: expandKeyword(walker, spelledInFull(keyword)) } as const;
  walker.ledger.note(endOf(keyword, name), target, { role, tokenStart: start });
}

const LITERAL_KINDS = ['keyword', 'string', 'number', 'character', 'boolean', 'nil'];

export function isLiteral(form: Form): boolean {
  return LITERAL_KINDS.includes(form.kind);
}

export function walkMap(walker: Walker, map: Form, context: Context): Shape {
  const entries = new Map<string, Shape | undefined>();
  let isKnown = map.text === '';
  noteMapAlias(walker, map);
  for (const [key, value] of pairsOf(map.items)) {
    if (key.kind === 'keyword') walkKeyword(walker, key, context);
    else walker.walk(key, context);
    entries.set(expandKeyword(walker, key.text), value && walker.walk(value, context));
    isKnown &&= isLiteral(key);
  }
  return { type: 'map', entries: isKnown ? entries : undefined };
}

/** A qualified symbol in data usually names a var, as for `requiring-resolve`. */
export function walkQuoted(walker: Walker, quoted: Form, context: Context): Shape | undefined {
  eachForm([quoted], (form) => {
    for (const meta of form.meta) walkQuoted(walker, meta, context);
    if (form.kind === 'keyword') walkKeyword(walker, form, context);
    else if (form.kind === 'map') noteMapAlias(walker, form);
    else if (form.kind === 'symbol' && form.text.includes('/')) noteIfKnown(walker, form);
    else if (form.kind === 'symbol') markMentioned(walker, form);
  });
  const { kind } = quoted;
  return shapeOf(
    kind === 'list' || kind === 'vector' || kind === 'map' || kind === 'set' || kind === 'symbol' ? kind : undefined,
  );
}

/** Quoted code may be evaluated, so what it names is not called unused. */
function markMentioned({ scope, ledger }: Walker, symbol: Form): void {
  for (const form of scope.resolve(symbol.text.replace(/\.$/, '')).through) ledger.used.add(form.start);
}

/** The inside of a syntax quote, whose symbols mean vars even where a local has the name. */
export function walkTemplate(walker: Walker, form: Form, context: Context, depth = 1): undefined {
  const { kind, items } = form;
  for (const meta of form.meta) walkTemplate(walker, meta, context, depth);
  if (kind === 'symbol') {
    if (/^\.[^.]/.test(form.text)) noteMember(walker, form, undefined);
    else if (!form.text.endsWith('#')) noteIfKnown(walker, form);
    const local = findLocal(context, form.text);
    if (local) walker.quotedLocals.add(local);
  } else if (kind === 'keyword') walkKeyword(walker, form, context);
  else if ((kind === 'unquote' || kind === 'splice') && depth === 1) walker.walk(items[0], context);
  else if (headName(form) === 'clojure.core/unquote') walker.walkOpaque(items, context);
  else {
    if (kind === 'map') noteMapAlias(walker, form);
    if (depth === 1) checkTemplateBindings(walker, form, context);
    const change = kind === 'syntax-quote' ? 1 : kind === 'unquote' || kind === 'splice' ? -1 : 0;
    for (const item of items) walkTemplate(walker, item, context, depth + change);
  }
}
