/** Finds arguments that would fit in another order, going by the names in the function's arglists. */
import { factsOfVar } from '../../../compiler/facts';
import { insertion, type TextEdit } from '../../../syntax/editing/edits';
import { headOf, isList, type Node } from '../../../syntax/tree';
import {
  ARef,
  canSeq,
  isCollection,
  isMap,
  isNumber,
  isSet,
  Keyword,
  Pattern,
  symbol,
  type Value,
} from '../../../values';
import {
  type Advice,
  arglistsOf,
  argumentGiving,
  builtInName,
  type Call,
  type Evidence,
  type Explanation,
  knownValue,
  varNamed,
  written,
} from '../evidence';
import { advise, gathered, replacement } from '../rewrites';
import { callNode, itemsOf, textOfNode, threadingOf, writtenCall, writtenList } from '../source-nodes';

const isFunctionLike = (value: Value): boolean =>
  typeof value === 'function' || value instanceof Keyword || isSet(value) || isMap(value);

const EXPECTATIONS: readonly [RegExp, (value: Value) => boolean][] = [
  [/^(f|pred|keyfn|comp|xform|proc)$/, isFunctionLike],
  [/^(coll|c1|c2|from|seq|colls|keyseq|ks|\[k & ks\])$/, canSeq],
  [/^(map|m|to|set)$/, (value) => value === null || isCollection(value)],
  [/^(n|index|start|end|step|num)$/, isNumber],
  [/^(s|fmt)$/, (value) => typeof value === 'string'],
  [/^re$/, (value) => value instanceof Pattern],
  [/^(atom|ref)$/, (value) => value instanceof ARef],
];

/** Undefined stands for an argument whose value cannot be told. */
type Values = readonly (Value | undefined)[];

function parametersFor(head: Value, count: number, call: Call): string[] | undefined {
  const arglists = arglistsOf(head, call);
  return (
    arglists.find((list) => list.length === count && !list.includes('&')) ?? arglists.find((list) => list.includes('&'))
  );
}

/** Undefined where the name or the value tells nothing. */
function fits(parameter: string | undefined, value: Value | undefined): boolean | undefined {
  return value === undefined ? undefined : EXPECTATIONS.find(([name]) => name.test(parameter ?? ''))?.[1](value);
}

const firstMisfit = (parameters: string[], values: Values): number =>
  values.findIndex((value, at) => fits(parameters[at], value) === false);

function valuesOf(evidence: Evidence): Values {
  const { fault } = evidence.error;
  const culprit = fault && 'value' in fault ? fault.value : undefined;
  const source = culprit === undefined ? undefined : argumentGiving(culprit, evidence);
  return evidence.args.map((arg) => (arg === source ? culprit : knownValue(arg, evidence)));
}

/** Where a step of a threading macro takes its data. A lone symbol or a call of `into` may take it at either end. */
function dataEndOf(step: Node, call: Call): 'first' | 'last' | 'either' | undefined {
  const count = itemsOf(step).length;
  if (!isList(step) || count === 1) return 'either';
  const head = headOf(step);
  const parameters = head && parametersFor(symbol(head.text), count, call);
  if (!parameters) return undefined;
  const isFirst = /^(coll|map|m|s|v|set|to)$/.test(parameters[0]);
  const isLast = /^(coll|colls|c\d|from|seq|s)$/.test(parameters[parameters.length - 1]);
  if (isFirst === isLast) return isFirst ? 'either' : undefined;
  return isFirst ? 'first' : 'last';
}

/** The macro changes if every step allows that. Otherwise each step that wants the other end is wrapped. */
function threadedAtWrongEnd(evidence: Evidence, parameters: string[], values: Values): Advice | undefined {
  const step = callNode(evidence);
  const macro = step && threadingOf(step);
  if (!step || !macro?.includes('->') || step.parent.kind !== 'collection') return undefined;
  const [has, wants] = macro.endsWith('>>') ? ['last', 'first'] : ['first', 'last'];
  const moved = wants === 'last' ? [...values.slice(1), values[0]] : [values.at(-1), ...values.slice(0, -1)];
  if (firstMisfit(parameters, moved) >= 0) return undefined;

  const [head, , ...rest] = itemsOf(step.parent);
  const steps = rest.filter(threadingOf);
  // A step such as (conj items) makes sense after ->> too, which (assoc :key value) does not.
  const isMisled = (one: Node): boolean =>
    dataEndOf(one, evidence) === wants &&
    (wants === 'last' || ['keyword', 'number', 'regex'].includes(itemsOf(one)[1].kind));
  const misled = steps.filter((one) => one === step || isMisled(one));
  const other = wants === 'last' ? `${macro}>` : macro.slice(0, -1);
  const reason = `${macro} puts the value in as the ${has} argument, and ${written(evidence.head)} takes it ${wants}, where ${other} puts it.`;
  if (steps.every((one) => misled.includes(one) || dataEndOf(one, evidence) === 'either'))
    return advise(reason, { node: step.parent, edits: [replacement(head, other)] });
  const wrap = (one: Node): TextEdit[] =>
    wants === 'last'
      ? [insertion(one.start, '(->> '), insertion(one.end, ')')]
      : [insertion(one.start, '((fn [it] '), insertion(itemsOf(one)[0].end, ' it'), insertion(one.end, '))')];
  return advise(reason, { node: step.parent, edits: misled.flatMap(wrap) });
}

function swapped(evidence: Evidence, parameters: string[], values: Values): Advice | undefined {
  const wrong = firstMisfit(parameters, values);
  const suits = (at: number): boolean => {
    if (at === wrong || fits(parameters[wrong], values[at]) === false) return false;
    // Any value fits an item or a start value, so only the other argument can show that the two are swapped.
    const isItem = parameters[at] === 'x' && values[at] !== undefined;
    const isStart = parameters[at] === 'val' && (parameters[wrong] === 'coll' || values[at] !== undefined);
    return fits(parameters[at], values[wrong]) ?? (isItem || isStart);
  };
  const other = values.findIndex((_, at) => suits(at));
  if (other < 0) return undefined;
  const call = writtenCall(evidence);
  const put = (at: number, from: number, args: Node[]): TextEdit => replacement(args[at], textOfNode(args[from]));
  return advise(
    `The arguments are in the wrong order: ${written(evidence.head)} takes [${parameters.join(' ')}].`,
    call && { node: call.list, edits: [put(wrong, other, call.args), put(other, wrong, call.args)] },
  );
}

/** Finds a mistake such as `(update m :xs map inc)`, where `map` wants the old value last. */
function updatedAtWrongEnd(evidence: Evidence): Advice | undefined {
  const name = builtInName(evidence);
  const called = varNamed(evidence.head, evidence);
  const [callee, ...more] = evidence.args.slice((called && factsOfVar(called).updater) ?? Infinity);
  if (more.length === 0 || !builtInName({ ...evidence, head: callee })) return undefined;
  const { fault } = evidence.error;
  const known = knownValue(more[more.length - 1], evidence);
  const last = known === undefined && fault?.kind === 'not-seqable' ? fault.value : known;
  const parameter = parametersFor(callee, more.length + 1, evidence)?.at(-1);
  if (!/^(coll|seq|args)$/.test(parameter ?? '') || fits('coll', last) !== false) return undefined;
  // A value that is not known to be the last argument may have come from the old value instead.
  if (known === undefined && typeof last !== 'function') return undefined;
  const call = writtenList(evidence);
  return advise(
    `${name} passes the old value as the first argument, and ${written(callee)} takes it last, where partial puts it.`,
    call && !threadingOf(call.list)?.endsWith('>>') && gathered(call.args.slice(-more.length - 1), '(partial ', ')'),
  );
}

export function wrongOrder(evidence: Evidence): Explanation | undefined {
  const updated = updatedAtWrongEnd(evidence);
  if (updated) return updated;
  // Only in the built-in functions are the names of parameters known to mean this.
  const parameters = builtInName(evidence) && parametersFor(evidence.head, evidence.args.length, evidence);
  const values = valuesOf(evidence);
  if (!parameters || firstMisfit(parameters, values) < 0) return undefined;
  // A string fits so many parameters that it alone is no evidence of a wrong order.
  if (typeof values[firstMisfit(parameters, values)] === 'string' && values.includes(undefined)) return undefined;
  return threadedAtWrongEnd(evidence, parameters, values) ?? swapped(evidence, parameters, values);
}
