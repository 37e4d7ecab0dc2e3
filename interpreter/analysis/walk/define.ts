/** Adds a var to the namespace in hand. */
import { CORE_NAME, type VarFacts } from '../facts';
import { hasFlag, splitName, stringValue, unquoted, valueAt, type Form } from '../forms';
import type { Call } from '../state/context';
import { endOf } from '../state/names';
import type { Walker } from './walker';

export interface Description extends Partial<Omit<VarFacts, 'namespace' | 'site'>> {
  readonly kind: VarFacts['kind'];
  /** Attribute maps, which count as metadata. */
  readonly attributes?: readonly Form[];
  /** Whether it was made by `declare`, or by a `def` with no value. */
  readonly isDeclaration?: boolean;
  /** Whether it was made by a macro that only looks as if it defines its first argument. */
  readonly isGuess?: boolean;
}

export function textOf({ text }: Walker, { start, end }: Form): string {
  return text.slice(start, end).replace(/\s+/g, ' ');
}

function metaValue(meta: readonly Form[], key: string): Form | undefined {
  return meta.map((form) => valueAt(form.items, key)).find((value) => value !== undefined);
}

export function docIn(meta: readonly Form[]): string | undefined {
  const doc = metaValue(meta, ':doc');
  return doc?.kind === 'string' ? stringValue(doc) : undefined;
}

function warnOfClash(walker: Walker, { context, position }: Call, symbol: Form, old: VarFacts | undefined): void {
  const { text: name } = symbol;
  const meaning = walker.scope.resolve(name);
  if (old?.site?.file === walker.file && !walker.declared.has(old) && position === 'top') {
    walker.report(context, symbol, 'redefined-var', {
      message: `${name} is defined again, which replaces its earlier definition.`,
    });
  } else if (meaning.kind === 'var' && meaning.facts && meaning.namespace !== walker.scope.name) {
    const isCore = meaning.namespace === CORE_NAME;
    walker.report(context, symbol, 'shadowed-var', {
      message: `This takes the name of ${meaning.namespace}/${name}, which the code below can no longer call as ${name}.`,
      hint: `Choose another name${isCore ? `, or add (:refer-clojure :exclude [${name}]) to the ns form` : ''}.`,
    });
  }
}

export function define(walker: Walker, call: Call, symbol: Form, description: Description): VarFacts {
  const { attributes = [], isDeclaration = false, isGuess = false, ...given } = description;
  const { scope, ledger, file } = walker;
  const { form, context } = call;
  const name = given.name ?? splitName(symbol.text).name;
  const meta = [...symbol.meta, ...attributes];
  const old = scope.vars.get(name);
  // Of two definitions in branches either may hold, and a macro may rewrite one that it is given.
  const isUnsure = context.isOpaque || (old !== undefined && !walker.declared.has(old) && call.position !== 'top');
  const listed = metaValue(meta, ':arglists');
  const likeness = metaValue(meta, ':clj-kondo/lint-as');
  const span = endOf(symbol, given.madeFor ?? name);
  const facts: VarFacts = {
    isPrivate: hasFlag(meta, ':private'),
    isDynamic: isGuess ? undefined : hasFlag(meta, ':dynamic'),
    isDeprecated: hasFlag(meta, ':deprecated') || metaValue(meta, ':deprecated')?.kind === 'string',
    ...given,
    ...(hasFlag(meta, ':macro') && { kind: 'macro', arities: undefined }),
    ...(isUnsure && { arities: undefined, isDynamic: undefined }),
    namespace: scope.name,
    name,
    source: walker.text.slice(form.start, form.end),
    arglists: listed ? unquoted(listed).items.map((list) => textOf(walker, list)) : (given.arglists ?? []),
    doc: given.doc ?? docIn(meta),
    lintAs: likeness && unquoted(likeness).text,
    site: { file, ...span },
  };
  if (facts.madeFor === undefined) {
    walker.walkMeta(symbol, context);
    const isUse = old !== undefined && (isDeclaration || isGuess);
    if (facts.kind !== 'type')
      ledger.note(
        span,
        { kind: 'var', namespace: scope.name, name },
        { role: isUse ? 'use' : 'definition', isBare: true },
      );
    if (!isDeclaration)
      ledger.definitions.push({
        start: form.start,
        end: form.end,
        name,
        nameSpan: span,
        kind: facts.kind,
        namespace: scope.name,
        facts,
      });
    if (!isDeclaration && !isGuess && !context.inFunction && facts.kind !== 'type')
      warnOfClash(walker, call, symbol, old);
  }
  if (old && (isDeclaration || context.inComment)) return old;
  if (isDeclaration || context.inComment) walker.declared.add(facts);
  if (old?.site?.file === file && ledger.used.has(old.site.start)) ledger.used.add(span.start);
  if (facts.isPrivate && !isDeclaration && !isGuess && facts.kind !== 'test') ledger.expectUse(symbol, context);
  scope.vars.set(name, facts);
  return facts;
}
