/** Which nodes of a file are expressions, and how each stands in the expression around it. */
import { formsOf, isList, targetOf, withoutMeta, type Node } from '../../../syntax/tree';
import { calleeOf, calleeOfHead, type Callee } from './callees';
import type { Code } from './code';
import { grammarOf, parts, type Part, type Timing } from './macro-grammar';
import {
  ancestry,
  branchesOf,
  hasMarker,
  isCollection,
  isDiscarded,
  isSymbol,
  isUnread,
  itemsOf,
  quotingOf,
  withDescendants,
  withMeta,
  wordOf,
} from './nodes';

export interface Slot extends Part {
  /** The expression that this is a part of. A top-level form has none. */
  readonly owner?: Node;
}

/** Up to this many entries, a map literal is evaluated in the order in which it is written. */
const MAX_ORDERED_ENTRIES = 8;
const TIMINGS: readonly Timing[] = ['once', 'maybe', 'apart'];
const THREADING = /^(some|cond)?->>?$|^doto$/;

export function later(a: Timing, b: Timing): Timing {
  return TIMINGS.indexOf(a) < TIMINGS.indexOf(b) ? b : a;
}

function delayed(all: readonly Part[], timing: Timing): Part[] {
  return all.map((part) => ({ ...part, timing: later(part.timing, timing) }));
}

/** The parts of a step, into which `value` goes. `valueParts` stand in for the value, where it is evaluated. */
function stepParts(code: Code, step: Node, value: Node, isLast: boolean, valueParts: readonly Part[]): Part[] {
  const items = itemsOf(step, '(');
  const [head, ...args] = items.length > 0 ? items : [step];
  const call = isLast ? [head, ...args, value] : [head, value, ...args];
  const own = partsOfCall(code, call).flatMap((part): Part[] => {
    if (part.node === value && part.role !== 'step') return delayed(valueParts, part.timing);
    // What is a statement of the call is not written in a body.
    return part.node === step || part.node === value
      ? []
      : [{ ...part, role: part.role === 'statement' ? 'argument' : part.role }];
  });
  return [...own, { node: step, timing: 'once', role: 'step', call }];
}

function threadParts(code: Code, name: string, [initial, ...steps]: readonly Node[]): Part[] {
  if (!initial) return [];
  const [isLast, start] = [name.endsWith('>>'), parts([initial], 'once')];
  if (name === '->' || name === '->>')
    return steps.reduce((inner, step, at) => stepParts(code, step, steps[at - 1] ?? initial, isLast, inner), start);
  const rest = steps.flatMap((step, at) =>
    name.startsWith('cond') && at % 2 === 0 ? parts([step], 'once') : stepParts(code, step, initial, isLast, []),
  );
  return [...start, ...delayed(rest, 'maybe')];
}

/** `is` has heads of its own, such as `thrown?`, and a project can add more. */
function assertionParts(code: Code, [form, ...message]: readonly Node[]): Part[] {
  if (!form) return [];
  const [items, callee] = [itemsOf(form, '('), calleeOf(code, form)];
  const skipped = ['thrown?', 'thrown-with-msg?'].indexOf(wordOf(items[0]) ?? '');
  const isOwnSyntax = callee?.kind === 'macro' ? !isUnderstood(callee) : callee?.facts?.kind === 'value';
  return parts([...(skipped >= 0 ? items.slice(2 + skipped) : isOwnSyntax ? [] : [form]), ...message], 'apart');
}

function partsOfCall(code: Code, [head, ...args]: readonly Node[]): Part[] {
  const { kind, name = '', facts } = calleeOfHead(code, head);
  const isSpliced = (node: Node): boolean => hasMarker(node, '#?@');
  if (kind !== 'macro') {
    const isValue = kind === 'function' && !code.varOf(withoutMeta(head));
    return parts(isValue ? [head, ...args] : args, 'once');
  }
  // A splice may stand for any number of forms, so nothing after it has a known place.
  if ([...args, ...itemsOf(args[0], '[')].some(isSpliced) && !/^(def(type|record)|extend-|reify)/.test(name)) return [];
  if (THREADING.test(name)) return threadParts(code, name, args);
  if (name === 'clojure.test/is') return assertionParts(code, args);
  const own = grammarOf(name);
  if (own) return own(args);
  // A macro that is linted as another binds names as that one does, and may run its parts in any way.
  const borrowed = grammarOf(code.scopeAt(head).lintAs.get(name) ?? facts?.lintAs);
  if (borrowed) return delayed(borrowed(args), 'apart');
  return facts?.runsArguments ? parts(args, 'apart') : [];
}

/** Whether it is known what a call does with its arguments, and that it sees no local which they do not name. */
export function isUnderstood({ kind, name = '', facts }: Callee): boolean {
  return (
    kind !== 'macro' ||
    THREADING.test(name) ||
    grammarOf(name) !== undefined ||
    name === 'clojure.test/is' ||
    facts?.runsArguments === true
  );
}

function readParts(code: Code, node: Node): Part[] {
  if (node.kind === 'collection') {
    const items = formsOf(node);
    if (isList(node) && items.length > 0)
      return delayed(partsOfCall(code, items), node.opener === '#(' ? 'apart' : 'once');
    const isOrdered = node.opener === '[' || (node.opener === '{' && items.length <= 2 * MAX_ORDERED_ENTRIES);
    return parts(items, isOrdered ? 'once' : 'apart');
  }
  if (node.kind !== 'prefix') return [];
  const target = targetOf(node);
  if (!target) return [];
  if (node.marker === '@') return parts([target], 'once');
  if (node.marker.startsWith('#:'))
    return readParts(code, target).filter(
      ({ node: item }) => wordOf(item) === undefined || formsOf(item.parent).indexOf(item) % 2 === 1,
    );
  if (node.marker === '#?')
    return parts(
      branchesOf(node).flatMap((branch) => (branch.isRead ? branch.node : [])),
      'maybe',
    );
  if (node.marker !== '`') return [];
  const isOwn = (each: Node): boolean =>
    ancestry(each)
      .slice(1)
      .find((outer) => hasMarker(outer, '`', '~', '~@')) === node;
  const unquotes = withDescendants(target)
    .filter((each) => hasMarker(each, '~', '~@'))
    .filter(isOwn);
  return parts(
    unquotes.flatMap((each) => targetOf(each) ?? []),
    'apart',
  );
}

const knownParts = new WeakMap<Node, Part[]>();

/** What is evaluated in an expression, in the order in which it is. What an unknown macro is given is not listed. */
export function partsOf(code: Code, expression: Node): Part[] {
  let known = knownParts.get(expression);
  if (!known) knownParts.set(expression, (known = readParts(code, withoutMeta(expression))));
  return known;
}

/** The slot of the innermost expression that is the node or holds it, or the node's own as a step or a pattern. */
function nearestSlot(code: Code, node: Node): Slot | undefined {
  const [top, ...inner] = ancestry(withMeta(node)).reverse();
  if (top.kind === 'discard' || code.dialect === 'data') return undefined;
  let slot: Slot = { node: top, timing: 'apart', role: 'statement' };
  for (const each of inner) {
    const part = partsOf(code, slot.node).find((candidate) => candidate.node === each);
    if (part && (isExpression(part) || each === inner.at(-1))) slot = { ...part, owner: slot.node };
  }
  return slot;
}

export function isExpression({ role }: Part): boolean {
  return role !== 'step' && role !== 'pattern';
}

/** Gives undefined for a node that is not known to be evaluated. */
export function slotOf(code: Code, node: Node): Slot | undefined {
  const slot = nearestSlot(code, node);
  return slot?.node === withMeta(node) ? slot : undefined;
}

/** Whether the node is within a call that may take it for anything, such as a name to bind. */
export function isInUnknownMacro(code: Code, node: Node): boolean {
  const slot = nearestSlot(code, node);
  const callee = slot && slot.node !== withMeta(node) ? calleeOf(code, slot.node) : undefined;
  return (
    callee !== undefined &&
    !isUnderstood(callee) &&
    !/^(ns|declare|defprotocol|definterface|var|quote)$/.test(callee.name ?? '') &&
    itemsOf(slot?.node, '(')[0] !== node
  );
}

/** Gives the slot of an expression, or throws the reason why the node is none, as a `NotCode` if it is plainly none. */
export function expressionSlot(code: Code, node: Node, NotCode: new (message: string) => Error = Error): Slot {
  const slot = nearestSlot(code, node);
  const isOwn = slot?.node === withMeta(node);
  if (slot && isOwn && isExpression(slot) && !hasMarker(slot.node, '#?@')) return slot;
  const subject = `${code.show(node)} at ${code.placeOf(node)}`;
  if (quotingOf(node) === 'template') throw new Error(`${subject} is in a syntax quote, whose code is not run there.`);
  if (!slot || isDiscarded(node) || quotingOf(node))
    throw new NotCode(`${subject} is quoted or discarded, and not run there.`);
  if (isUnread(node)) throw new Error(`${subject} is in a branch for a platform whose names are not known.`);
  const around = withoutMeta(isOwn && slot.owner ? slot.owner : slot.node);
  const head = isList(around) ? formsOf(around).at(0) : undefined;
  const name = isSymbol(head) ? head.text : isCollection(around, '(') ? 'the form around it' : code.show(around);
  if (slot.role === 'step') throw new Error(`${subject} is a step of ${name}, and lacks an argument. Unwind it first.`);
  if (isInUnknownMacro(code, node))
    throw new Error(`${subject} is given to ${name}, which may be a macro that does more than run it.`);
  throw new NotCode(`${subject} is not known to be an expression, where it stands in ${name}.`);
}
