import { type Span, spanOf } from '../../reader/spans';
import { Double, get, type IPersistentMap, keyword, metaOf, type Sym, type Value, type Var } from '../../values';
import { type Helper, type Representation, Local, type Node, type NodeOf, type Site, type Template } from '../nodes';

/** The owner of a form is the function that it stands in. */
export interface Owner {
  readonly name: string;
  /** The JVM wraps every top-level form in a function, except for a `def`. */
  readonly isTopLevelDef?: boolean;
  /** A call of a key of this map, directly in the function, calls its value instead. `go` uses it for `<!` and `>!`. */
  readonly redirects?: Value;
}

/** The names of the functions and classes that stand in the owner start with this. */
export const prefixOf = ({ name, isTopLevelDef }: Owner): string =>
  isTopLevelDef ? name.slice(0, name.lastIndexOf('$')) : name;

export interface RecurTarget {
  readonly locals: readonly Local[];
  isUsed: boolean;
  /** These locals are held as doubles, but some `recur` gave them something else. */
  readonly misfits: Set<Local>;
}

/** A scope is what the analysis of a form knows of its surroundings. */
export interface Scope {
  /** This maps each symbol to its `Local`. Macros get it as `&env`. */
  readonly locals: IPersistentMap;
  readonly owner: Owner;
  /** This tells where `recur` would go from here, or why it cannot. */
  readonly recur: RecurTarget | 'not-tail' | 'across-try';
  /** Where `recur` is 'not-tail', this tells a form whose value is dropped from one whose value is used. */
  readonly isStatement?: boolean;
  /** This is the span of the nearest enclosing form that was read from source. */
  readonly span: Span | undefined;
  /** This is the macro call that the form being analysed was expanded from. */
  readonly written?: Value;
  /** A function directly inside a `def` takes its name from this var. */
  readonly defining?: Var;
  /** These are the mutable fields of the type whose method the form stands directly in. */
  readonly mutableFields?: readonly Local[];
  readonly analyze: (form: Value, scope: Scope) => Node;
}

const TAG = keyword('tag');

/** Gives a form's type hint, or nil. */
export function tagOf(form: Value): Value {
  return get(metaOf(form), TAG);
}

export function findLocal(scope: Scope, name: Sym): Local | null {
  const found = name.namespace === null ? scope.locals.valAt(name) : null;
  return found instanceof Local ? found : null;
}

export function withLocal(scope: Scope, local: Local): Scope {
  // Removing first makes the key this symbol, with its own metadata.
  return { ...scope, locals: scope.locals.without(local.sym).assoc(local.sym, local) };
}

/** Analyses a form in the position of its parent. */
export function tail(form: Value, scope: Scope): Node {
  return scope.analyze(form, scope);
}

function outOfTail(scope: Scope, isStatement: boolean): Scope {
  const isAlready = scope.recur === 'not-tail' && scope.isStatement === isStatement;
  return isAlready ? scope : { ...scope, recur: 'not-tail', isStatement };
}

/** Analyses a form whose value its parent goes on to use. */
export function operand(form: Value, scope: Scope): Node {
  return scope.analyze(form, outOfTail(scope, false));
}

export function operands(forms: readonly Value[], scope: Scope): Node[] {
  return forms.map((form) => operand(form, scope));
}

export function body(forms: readonly Value[], scope: Scope): Node {
  const effects = forms.slice(0, -1).map((form) => scope.analyze(form, outOfTail(scope, true)));
  const result = tail(forms.at(-1) ?? null, scope);
  return effects.length === 0 ? result : { kind: 'do', effects, result, held: result.held };
}

export function constant(value: Value): Node {
  if (value instanceof Double && value.constructor === Double) return { kind: 'constant', value, held: 'double' };
  return { kind: 'constant', value, held: typeof value === 'boolean' ? 'boolean' : 'value' };
}

export const NO_SITE: Site = { form: null, span: undefined, owner: '', locals: null };

export function siteOf(form: Value, scope: Scope): Site {
  return { form, span: spanOf(form) ?? scope.span, owner: scope.owner.name, locals: scope.locals };
}

export function operation(
  site: Site,
  template: Template,
  args: readonly Node[],
  held: Representation = 'value',
  wanted: Representation = 'value',
): NodeOf<'operation'> {
  return { kind: 'operation', template, operands: args, wanted, site, held };
}

export function asPrimitive(name: string, node: NodeOf<'operation'>): NodeOf<'operation'> {
  return { ...node, primitive: name };
}

export function calling(helper: Helper): Template {
  return (args, refer) => `${refer(helper)}(${args.join(',')})`;
}

export function helperCall(
  site: Site,
  helper: Helper,
  args: readonly Node[],
  held: Representation = 'value',
): NodeOf<'operation'> {
  return operation(site, calling(helper), args, held);
}
