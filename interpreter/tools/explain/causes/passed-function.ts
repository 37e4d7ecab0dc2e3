/** Something that is not a function was passed where one is needed. */
import { deletion, insertion } from '../../../syntax/editing/edits';
import { descendants, type Node } from '../../../syntax/tree';
import { isSeq, type Value } from '../../../values';
import { wrongOrder } from './argument-order';
import {
  type Advice,
  arglistsOf,
  builtInName,
  caller,
  described,
  type Evidence,
  type Explanation,
  innerCall,
  knownValue,
  written,
} from '../evidence';
import { advise, allowsShorthand, inContext, renamed, type Rewrite, surrounded, unbracketed } from '../rewrites';
import { itemsOf, nodeOf, opensWith, textOfNode } from '../source-nodes';

/** For each function that changes a value by a function, the one that takes the new value. */
const SETTERS = new Map(
  Object.entries({
    'swap!': 'reset!',
    'vswap!': 'vreset!',
    alter: 'ref-set',
    update: 'assoc',
    'update-in': 'assoc-in',
  }),
);

/** The argument that stands where the function belongs. */
function functionArgument(evidence: Evidence): Value | undefined {
  const isFunction = (name: string): boolean => /^(f|pred|keyfn)$/.test(name);
  const fitting = arglistsOf(evidence.head, evidence).filter((list) => list.some(isFunction));
  const parameters = fitting.find((list) => list.length === evidence.args.length) ?? fitting.at(-1);
  return parameters && evidence.args[parameters.findIndex(isFunction)];
}

function forChange(setter: string, source: Value, node: Node | undefined, evidence: Evidence): Advice {
  const name = builtInName(evidence);
  const inner = innerCall(source, evidence);
  const target = written(evidence.args[0]);
  const [head, subject] = itemsOf(node);
  if (inner && opensWith(node, '(') && subject && source === evidence.args.at(-1)) {
    const readsTarget = [...descendants(node)].some((part) => textOfNode(part) === target);
    const startsWithTarget = textOfNode(subject) === `@${target}`;
    if (
      startsWithTarget ||
      (!readsTarget && /^(conj|assoc|dissoc|disj|update|merge|into|[-+*])$/.test(builtInName(inner)))
    ) {
      const edits = [...unbracketed(node), ...(startsWithTarget ? [deletion(head.end, subject.end)] : [])];
      return advise(
        `${name} makes the call itself, with the old value as the first argument.`,
        inContext({ node, edits }),
      );
    }
  }
  return advise(
    `${name} takes a function of the old value, and ${setter} the new value itself.`,
    source === evidence.args.at(-1) && renamed(evidence, setter),
  );
}

/** A call such as `(> 3)` as a function of one argument, which comes first. */
function withArgument(node: Node | undefined): Rewrite | undefined {
  const [head] = itemsOf(node);
  return node && head && allowsShorthand(node)
    ? { node, edits: [insertion(node.start, '#'), insertion(head.end, ' %')] }
    : undefined;
}

function adviceOn(value: Value, evidence: Evidence): Advice | undefined {
  const source = functionArgument(evidence);
  if (source === undefined || ![undefined, value].includes(knownValue(source, evidence))) return undefined;
  const name = builtInName(evidence);
  const node = nodeOf(source, evidence);
  const setter = SETTERS.get(name);
  if (setter) return forChange(setter, source, node, evidence);
  const inner = innerCall(source, evidence);
  if (inner) {
    const reason = `${written(source)} runs once, before the call, and its result is what gets passed. Make a function of it, with fn or #(…).`;
    if (name === 'repeatedly') return advise(reason, surrounded(node, '(fn [] ', ')'));
    const lacksOperand = inner.args.length === 1 && /^([-+*/=]|[<>]=?|not=|str)$/.test(builtInName(inner));
    return advise(reason, lacksOperand && withArgument(node));
  }
  if (value === null || isSeq(value)) return undefined;
  if (/^(filterv?|remove|some|every\?|take-while|drop-while)$/.test(name))
    return advise('To test for a value, put it in a set, which can be called.', surrounded(node, '#{', '}'));
  if (typeof value !== 'string' || !/^(mapv?|keep|sort-by|group-by)$/.test(name)) return undefined;
  return advise(
    'A keyword looks itself up in a map, but a string needs get.',
    node && allowsShorthand(node) && surrounded(node, '#(get % ', ')'),
  );
}

export function passedAsFunction(value: Value, evidence: Evidence): Explanation {
  return {
    problem: `${caller(evidence)} needs a function to call, but got ${described(value)}.`,
    ...(wrongOrder(evidence) ?? adviceOn(value, evidence)),
  };
}
