/** What is known about a failure, and the words in which explanations speak of values and forms. */
import type { Fix } from '../../analysis/findings';
import { findMapping } from '../../compiler/analyze/resolve';
import { type Span, spanOf, textOfSpan } from '../../reader/spans';
import {
  isInvokable,
  ARef,
  Char,
  classOf,
  contains,
  CORE,
  get,
  keyword,
  toArray,
  currentNamespace,
  findNamespace,
  first,
  functionLabel,
  isCollection,
  isMap,
  isNumber,
  isRecord,
  isSeq,
  isSet,
  isSymbol,
  isVector,
  JavaArray,
  JavaClass,
  Keyword,
  LazySeq,
  type Namespace,
  Pattern,
  PersistentList,
  preview,
  Sym,
  type Throwable,
  Unbound,
  type Value,
  Var,
  demunge,
} from '../../values';

/** A form, with the namespace and locals that it was compiled in. */
export interface Call {
  readonly form: Value;
  readonly span: Span | undefined;
  readonly locals: Value;
  readonly namespace: Namespace;
  /** The form's head and arguments, if it is a list. */
  readonly head: Value;
  readonly args: readonly Value[];
}

/** An exception, and the form that failed. */
export interface Evidence extends Call {
  readonly error: Throwable;
  readonly message: string;
}

export interface Advice {
  readonly hint?: string;
  /** Their offsets are in the source of the blamed span. */
  readonly fixes?: readonly Fix[];
}

export interface Explanation extends Advice {
  /** What went wrong. Without it, the exception's own message is plain enough. */
  readonly problem?: string;
  /** A better place to blame. */
  readonly span?: Span;
  /** The form that is wrong in itself, whatever its arguments. If a macro wrote it, the macro is to blame. */
  readonly culprit?: Value;
}

export type Explainer = (evidence: Evidence) => Explanation | undefined;

/** Finds the namespace in a function's class name, as a `Site` has it. */
export function namespaceOfOwner(owner: string): Namespace {
  return findNamespace(demunge(owner.split('$')[0])) ?? currentNamespace();
}

export function callOf(form: Value, { span, locals, namespace }: Omit<Call, 'form' | 'head' | 'args'>): Call {
  const [head = null, ...args] = isSeq(form) ? toArray(form) : [];
  return { form, span, locals, namespace, head, args };
}

/** An argument that is a call itself. */
export function innerCall(form: Value | undefined, outer: Call): Call | undefined {
  return form !== undefined && isSeq(form) ? callOf(form, { ...outer, span: spanOf(form) ?? outer.span }) : undefined;
}

export function functionName(label: string): string {
  return label.replace(/--\d+/g, '').replace(/^.*\/(?=.)/, '');
}

/** Gives a word such as `vector` or `lazy seq`. */
export function kindOf(value: NonNullable<Value>): string {
  if (typeof value === 'string' || typeof value === 'boolean' || typeof value === 'function') return typeof value;
  if (isNumber(value)) return 'number';
  if (isRecord(value)) return 'record';
  if (isVector(value)) return 'vector';
  if (isMap(value)) return 'map';
  if (isSet(value)) return 'set';
  if (isSeq(value)) return value instanceof LazySeq ? 'lazy seq' : value instanceof PersistentList ? 'list' : 'seq';
  if (value instanceof Pattern) return 'regex';
  if (classOf(value).name.startsWith('clojure.spec.')) return 'spec';
  if (value instanceof JavaArray) return 'array';
  const deferred = /^clojure\.(?:core\$|lang\.)(future|promise|Delay|Volatile)/.exec(classOf(value).name);
  if (deferred) return deferred[1].toLowerCase();
  const isNamedPlainly = [Char, Keyword, Sym, ARef, JavaClass].some((type) => value instanceof type);
  return isNamedPlainly ? classOf(value).simpleName.toLowerCase() : classOf(value).simpleName;
}

export function withArticle(noun: string): string {
  return `${/^[aeiou]/i.test(noun) ? 'an' : 'a'} ${noun}`;
}

/** Gives a phrase such as `the number 6`. It runs none of the program's code. */
export function described(value: Value): string {
  if (value === null || typeof value === 'boolean') return preview(value);
  if (value instanceof Unbound) return `${value.owner.name}, which has no value yet`;
  if (typeof value === 'function') {
    const name = functionName(functionLabel(value));
    return name === 'fn' ? 'a function' : `the function ${name}`;
  }
  if (value instanceof ARef && !(value instanceof Var))
    return `${withArticle(kindOf(value))} that holds ${preview(value.deref(), 40)}`;
  const text =
    typeof value === 'object' && !isCollection(value) && /^[A-Z]/.test(kindOf(value)) ? '' : preview(value, 60);
  return text === '' || text === '(...)' || text.startsWith('#object')
    ? withArticle(kindOf(value))
    : `the ${kindOf(value)} ${text}`;
}

export function capitalised(text: string): string {
  return /^(the|an?) /.test(text) ? text[0].toUpperCase() + text.slice(1) : text;
}

/** A form as the user wrote it, on one short line. */
export function written(form: Value): string {
  const span = spanOf(form);
  const text = span ? textOfSpan(span).replace(/\s+/g, ' ') : preview(form, 200).replaceAll('clojure.core/', '');
  const plain = text
    .replace(/\(quote ([^\s()]+)\)/g, "'$1")
    .replace(/\bp1__\d+#/g, '%')
    .replace(/\bp(\d)__\d+#/g, '%$1');
  return plain.length > 60 ? `${plain.slice(0, 59)}…` : plain;
}

/** Whether a macro made the symbol up, so that it means nothing to the reader of the code. */
function isGenerated(form: Value): boolean {
  return form instanceof Sym && /__\d+(__auto__)?$/.test(form.name);
}

export function varNamed(form: Value, { locals, namespace }: Call): Var | null {
  const found = form instanceof Sym && !contains(locals, form) ? findMapping(form, namespace) : null;
  return found instanceof Var ? found : null;
}

/** The plain name of the built-in function or macro that is called, whatever alias it goes by. Otherwise it is empty. */
export function builtInName(call: Call): string {
  const target = varNamed(call.head, call);
  return target?.builtIn || target?.namespace === CORE ? target.name : '';
}

/** The names of the parameters in each arity of the var that `head` names. */
export function arglistsOf(head: Value, call: Call): string[][] {
  const arglists = get(varNamed(head, call)?.meta() ?? null, keyword('arglists'));
  return toArray(arglists).map((list) => toArray(list).map((parameter) => preview(parameter)));
}

export function isFunctionForm(form: Value): boolean {
  return isSeq(form) && ['fn', 'fn*'].some((name) => isSymbol(first(form), name));
}

/**
 * The value of a literal or a var, or a value of the same kind. It is undefined where only running the form would tell.
 */
export function knownValue(form: Value, evidence: Call): Value | undefined {
  if (form instanceof Sym) return varNamed(form, evidence)?.deref();
  if (!isSeq(form)) return form;
  if (isSymbol(first(form), 'quote')) return first(form.next());
  return isFunctionForm(form) ? () => null : undefined;
}

/** The argument that gave the value, where that can be told. */
export function argumentGiving(value: Value, evidence: Evidence): Value | undefined {
  const { args, head, error } = evidence;
  const operand = error.fault?.kind === 'cast' ? error.fault.operand : undefined;
  const isOperator = varNamed(head, evidence)?.builtIn && /^([-+*/<>]|[<>=]=)$/.test(written(head));
  if (isOperator && operand !== undefined && args.length === 2) return args[operand];
  if (args.some(isGenerated)) return undefined;
  const unknown = args.filter((arg) => knownValue(arg, evidence) === undefined);
  const matching = args.filter(
    (arg) =>
      knownValue(arg, evidence) === value || (!isSeq(arg) && isCollection(arg) && preview(arg) === preview(value)),
  );
  // Of two equal arguments, the collection is usually the last, and arithmetic fails at the first.
  if (matching.length > 1 && error.fault?.kind === 'not-seqable') return matching.at(-1);
  if (matching.length > 0) return matching.length === 1 || isOperator ? matching[0] : undefined;
  // A function among the arguments may have given the value in turn.
  const hasOtherSource = args.some((arg) => isInvokable(knownValue(arg, evidence) ?? null));
  return unknown.length === 1 && !hasOtherSource ? unknown[0] : undefined;
}

/** Who wanted the value: the function that the form calls. */
export function caller({ head, args, span }: Call): string {
  if (isSymbol(head, '.') && args[1] instanceof Sym) return `The method ${args[1].name}`;
  // A call that a macro such as doseq or for wrote goes by the name of that macro.
  const isExpanded = head instanceof Var || (head instanceof Sym && head.namespace === CORE.name && !spanOf(head));
  const macro = isExpanded && span ? /^\((doseq|dotimes|for)\s/.exec(textOfSpan(span))?.[1] : undefined;
  if (macro) return macro;
  return head instanceof Sym && !['.', 'new'].includes(head.name) ? written(head) : 'This';
}

/** The built-in function among the arguments, unless the value is one of the arguments too. */
export function passedFunction(value: Value, evidence: Evidence): Value | undefined {
  const passed = evidence.args.findLast((arg) => varNamed(arg, evidence)?.builtIn);
  return argumentGiving(value, evidence) === undefined ? passed : undefined;
}

/** Like `caller`, but where a built-in function was passed along, it is the likelier one to have wanted the value. */
export function likelyCaller(value: Value, evidence: Evidence): string {
  const passed = passedFunction(value, evidence);
  return passed ? `${written(passed)}, called by ${caller(evidence)},` : caller(evidence);
}
