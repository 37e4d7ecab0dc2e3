/** Binding forms: a name, or a vector or map that takes a value apart. */
import type { Span } from '../../syntax/tree';
import { replacing } from '../findings';
import { pairsOf, splitName, valueAt, type Form } from '../forms';
import { checkDestructured, checkKey } from '../lint/lookups';
import type { Local } from '../model';
import type { Shape } from '../shapes';
import { findLocal, type Context } from '../state/context';
import { isLiteral } from './data';
import { endOf, expandKeyword, noteAlias, noteMapAlias, spelledInFull } from '../state/names';
import type { Walker } from './walker';

export interface PatternOptions {
  readonly scope: Span;
  readonly role: Local['role'];
  readonly shape?: Shape;
}

const DIRECTIVE = /^(::?(?:[^/]+\/)?)(keys|strs|syms)$/;

export function bindPattern(walker: Walker, pattern: Form, context: Context, options: PatternOptions): Context {
  if (pattern.kind === 'symbol') {
    // In `#:ns{_/name :key}`, the `_/` keeps the map's namespace off the name.
    if (pattern.mapMarker !== undefined && pattern.text.startsWith('_/'))
      return walker.bind({ ...pattern, start: pattern.start + 2, text: pattern.text.slice(2) }, context, options);
    if (splitName(pattern.text).qualifier !== undefined) {
      walker.report(context, pattern, 'malformed-form', {
        message: `A local cannot have a namespace, as ${pattern.text} has.`,
      });
    }
    return walker.bind(pattern, context, options);
  }
  walker.walkMeta(pattern, context);
  checkDestructured(walker, pattern, options.shape, context);
  if (pattern.kind === 'vector') return bindSequence(walker, pattern, context, options);
  if (pattern.kind === 'map') return bindMap(walker, pattern, context, options);
  if (pattern.kind !== 'opaque') {
    walker.report(context, pattern, 'malformed-form', {
      message: `${walker.show(pattern)} cannot be bound: a binding is a name, or a vector or map of names.`,
    });
  }
  walker.walkOpaque([pattern], context);
  return context;
}

function bindSequence(walker: Walker, { items }: Form, outer: Context, options: PatternOptions): Context {
  let context = outer;
  for (const [at, item] of items.entries()) {
    const before = at > 0 ? items[at - 1].text : '';
    if (item.text === '&' && (at === items.length - 1 || ![undefined, ':as'].includes(items.at(at + 2)?.text))) {
      walker.report(context, item, 'malformed-form', {
        message: '& must be followed by just one name, which gets the remaining values.',
      });
    }
    if (item.text === '&' || item.text === ':as') continue;
    const shape = before === ':as' ? options.shape : before === '&' ? undefined : options.shape?.items?.[at];
    context = bindPattern(walker, item, context, { scope: options.scope, role: options.role, shape });
  }
  return context;
}

/** The key that a name in `:keys`, `:strs` or `:syms` looks up, as it would be written. */
function keyFor(directive: string, name: string): string {
  const [, prefix, kind] = DIRECTIVE.exec(directive) ?? [];
  if (kind === 'strs') return `"${name}"`;
  if (kind === 'syms') return `'${prefix.replace(/^:+/, '')}${name}`;
  if (name.startsWith(':')) return name;
  return (name.includes('/') ? ':' : prefix) + name;
}

function bindMap(walker: Walker, map: Form, outer: Context, options: PatternOptions): Context {
  noteMapAlias(walker, map);
  const defaults = pairsOf(valueAt(map.items, ':or')?.items ?? []);
  const whole = valueAt(map.items, ':as');
  let context = whole ? bindPattern(walker, whole, outer, { ...options, shape: undefined }) : outer;
  const lookUp = (target: Form, key: string, span: Span): Shape | undefined => {
    if (defaults.some(([name]) => name.text === target.text)) return undefined;
    checkKey(walker, span, key, options.shape, outer);
    return options.shape?.entries?.get(expandKeyword(walker, key));
  };

  for (const [target, source] of pairsOf(map.items)) {
    if (!source || target.text === ':or' || target.text === ':as') continue;
    if (target.kind === 'keyword' && DIRECTIVE.test(target.text) && source.kind === 'vector') {
      for (const symbol of source.items) {
        for (const { text, start } of [target, symbol]) {
          if (/^::.+\//.test(text)) noteAlias(walker, start + 2, text.slice(2, text.indexOf('/')));
        }
        const key = keyFor(spelledInFull(target), symbol.text);
        const shorthand = { map, directive: target, names: source, symbol, key };
        const name = splitName(symbol.text.replace(/^:+/, '')).name;
        if (key.startsWith(':'))
          walker.ledger.note(endOf(symbol, name), { kind: 'keyword', name: expandKeyword(walker, key) }, { shorthand });
        context = walker.bind(symbol, context, { ...options, shape: lookUp(symbol, key, symbol), shorthand });
      }
    } else if (isLiteral(target)) {
      reportReversed(walker, target, source, context);
      if (source.kind === 'symbol')
        context = walker.bind(source, context, { ...options, role: 'required', shape: undefined });
    } else {
      walker.walk(source, context);
      const shape = isLiteral(source) ? lookUp(target, source.text, source) : undefined;
      context = bindPattern(walker, target, context, { ...options, shape });
    }
  }
  for (const [name, value] of defaults) {
    const local = findLocal(context, name.text);
    if (local) walker.ledger.note(name, { kind: 'local', name: local.name, local });
    // A default sees the names bound before its own, and what its own name meant outside.
    if (value)
      walker.walk(value, findLocal(context, value.text) === local && value.kind === 'symbol' ? outer : context);
  }
  return context;
}

function reportReversed(walker: Walker, key: Form, name: Form, context: Context): void {
  if (DIRECTIVE.test(key.text)) {
    return walker.report(context, name, 'malformed-form', {
      message: `${key.text} must be followed by a vector of names.`,
    });
  }
  const span = { start: key.start, end: name.end };
  const swapped = `${walker.text.slice(name.start, name.end)} ${key.text}`;
  walker.report(context, span, 'malformed-form', {
    message: 'In a map that binds, the name comes first and the key second.',
    hint: `Write {${swapped}}.`,
    fixes: [replacing(span, swapped, 'Swap the name and the key')],
  });
}
