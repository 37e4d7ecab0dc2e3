/** Something that is not a function was called. */
import { templateOf } from '../../../reader/templates';
import { insertion } from '../../../syntax/editing/edits';
import { descendants, headOf } from '../../../syntax/tree';
import { ARef, contains, CORE, isInvokable, isMap, isSeq, Sym, type Value } from '../../../values';
import {
  type Advice,
  capitalised,
  described,
  type Evidence,
  type Explanation,
  kindOf,
  knownValue,
  varNamed,
  written,
} from '../evidence';
import { passedAsFunction } from './passed-function';
import { advise, inContext, rebracketed, renamed, replaced, replacement, surrounded, unbracketed } from '../rewrites';
import {
  itemsOf,
  opensWith,
  textOfNode,
  threadingOf,
  type WrittenCall,
  writtenCall,
  writtenList,
} from '../source-nodes';

/** Whether the value was an argument, which the function at the head went on to call. */
function wasPassed(value: Value, evidence: Evidence): boolean {
  const callee = evidence.head instanceof Sym ? knownValue(evidence.head, evidence) : evidence.head;
  return callee !== undefined && callee !== value && isInvokable(callee) && !isSeq(callee);
}

export function hiddenCoreFunction(evidence: Evidence): Advice | undefined {
  const { head, locals } = evidence;
  if (!(head instanceof Sym) || head.namespace !== null || !CORE.findVar(head.name)) return undefined;
  if (varNamed(head, evidence)?.namespace === CORE) return undefined;
  const what = contains(locals, head) ? 'A local' : 'Your definition';
  return advise(
    `${what} named ${head.name} hides the core function. Rename it, or give the function its full name.`,
    renamed(evidence, `clojure.core/${head.name}`),
  );
}

/** A value stands alone in parentheses, or in `#(…)`. */
export function calledWithNothing(evidence: Evidence): Advice {
  const call = writtenCall(evidence);
  if (call?.list.opener !== '#(') {
    const bare = call && replaced(call.list, (isJavaStyle(call) ? ' ' : '') + textOfNode(call.head));
    return advise(
      'Parentheses mean a call, so this pair is one too many.',
      call && isJavaStyle(call) ? inContext(bare) : bare,
    );
  }
  const { list, head } = call;
  const reason = '#(…) calls the first thing inside it.';
  const hasParameter = [...descendants(list)].some((node) => node.kind === 'symbol' && node.text.startsWith('%'));
  if (!hasParameter) return advise(reason, { node: list, edits: rebracketed(list, '(', 'fn [] ') });
  if (head.kind !== 'collection') return advise(reason, { node: list, edits: [insertion(head.start, 'identity ')] });
  const maker = { '[': 'vector ', '{': 'hash-map ', '#{': 'hash-set ' }[head.opener] ?? '';
  return advise(reason, {
    node: list,
    edits: [...unbracketed(head), insertion(head.start + head.opener.length, maker)],
  });
}

/** Whether the call is written as `f(x)`, with no space after the name. */
function isJavaStyle({ list }: WrittenCall): boolean {
  return list.opener === '(' && headOf(list.parent)?.end === list.start;
}

function forCalledResult(value: Value, call: WrittenCall | undefined): Advice {
  const parent = call?.list.parent;
  const clauses = itemsOf(parent).slice(1);
  if (
    parent?.kind === 'collection' &&
    headOf(parent)?.text === 'cond' &&
    clauses.every((clause) => itemsOf(clause).length === 2)
  ) {
    const edits = clauses.flatMap((clause) => (opensWith(clause, '(') ? unbracketed(clause) : []));
    return advise('In cond, a test and its result have no parentheses around them.', { node: parent, edits });
  }
  // A first form that gives a value is as likely an item or an argument as a step.
  const isStep = value === null || /!$|^def/.test((call && headOf(call.head)?.text) ?? '');
  if (!isStep) {
    return {
      hint: "Parentheses call; they do not group. To run forms in turn, write (do …), and to collect their results […]. If they are arguments, the function's name is missing.",
    };
  }
  return advise(
    'Parentheses call; they do not group. do runs forms in turn.',
    call?.list.opener === '(' && { node: call.list, edits: rebracketed(call.list, '(', 'do ') },
  );
}

function mayHold(form: Value, key: string, evidence: Evidence): boolean {
  const map = knownValue(form, evidence);
  return map === undefined || (isMap(map) && contains(map, key));
}

function forStringKey(evidence: Evidence): Advice {
  const reason = 'A keyword looks itself up in a map, but a string needs get.';
  const found = writtenList(evidence);
  if (!found) return { hint: reason };
  const { list, head, args } = found;
  if (threadingOf(list))
    return advise(reason, !threadingOf(list)?.endsWith('>>') && renamed(evidence, `get ${textOfNode(head)}`));
  return advise(reason, {
    node: list,
    edits: [replacement(head, 'get'), insertion(args[0].end, ` ${textOfNode(head)}`)],
  });
}

function adviceOn(value: Value, evidence: Evidence): Advice | undefined {
  const { head, args } = evidence;
  const call = writtenCall(evidence);
  if (head instanceof Sym && value === null && !hiddenCoreFunction(evidence))
    return {
      hint: `Check where ${written(head)} gets its value: a missing key gives nil, as does a missing item in destructuring.`,
    };
  if (args.length === 0) {
    return value instanceof ARef
      ? advise('Read the value that it holds with @.', call && replaced(call.list, `@${textOfNode(call.head)}`))
      : calledWithNothing(evidence);
  }
  const isPrinted =
    call?.list.opener === '(' && /^(str|print(ln|f)?|prn?|format)$/.test(headOf(call.list.parent)?.text ?? '');
  const isLookup = typeof value === 'string' && args.length === 1 && mayHold(args[0], value, evidence);
  if (call && (isJavaStyle(call) || (isPrinted && typeof value === 'string' && !isLookup))) {
    const edits = [...(isJavaStyle(call) ? [insertion(call.list.start, ' ')] : []), ...unbracketed(call.list)];
    return advise(
      'The arguments follow the function with no parentheses of their own.',
      inContext({ node: call.list, edits }),
    );
  }
  if (args.length === 2 && args[0] instanceof Sym && /^([-+*/=]|[<>=]=?|not=|mod|rem|and|or)$/.test(args[0].name)) {
    const edits = call && [
      replacement(call.head, textOfNode(call.args[0])),
      replacement(call.args[0], textOfNode(call.head)),
    ];
    return advise('The operator comes first.', call && edits && { node: call.list, edits });
  }
  const hidden = hiddenCoreFunction(evidence);
  if (hidden) return hidden;
  if (value instanceof ARef)
    return advise('Read the value that it holds with @.', inContext(surrounded(call?.head, '@', '')));
  if (value !== null && kindOf(value) === 'spec')
    return { hint: 'To check a value against a spec, write (s/valid? spec value).' };
  if (isSeq(value) && args.length === 1 && typeof args[0] === 'number')
    return advise(
      'Only a vector can be called with an index. A list or seq needs nth.',
      call && { node: call.list, edits: [insertion(call.head.start, 'nth ')] },
    );
  if (isSeq(head)) return forCalledResult(value, call);
  if (isLookup) return forStringKey(evidence);
  return advise(
    'The first thing in a list is called. If this is data, use a vector.',
    call?.list.opener === '(' && { node: call.list, edits: rebracketed(call.list, '[') },
  );
}

export function notAFunction(value: Value, evidence: Evidence): Explanation {
  if (wasPassed(value, evidence)) return passedAsFunction(value, evidence);
  const { head } = evidence;
  const subject = head instanceof Sym ? `${written(head)} is` : `${written(head)} gave`;
  const problem =
    head instanceof Sym || isSeq(head)
      ? `${subject} ${described(value)}, which cannot be called as a function.`
      : `${capitalised(described(value))} cannot be called as a function.`;
  return { problem, ...adviceOn(value, evidence), culprit: templateOf(head) && evidence.form };
}
