/** Calls with the wrong number of arguments. */
import { alternatives } from '../../../analysis/findings';
import { counted } from '../../../base/wording';
import { insertion } from '../../../syntax/editing/edits';
import { headOf, type Node } from '../../../syntax/tree';
import {
  allNamespaces,
  count,
  findNamespace,
  functionLabel,
  get,
  isCounted,
  isMap,
  isSequential,
  isSymbol,
  keyword,
  Keyword,
  preview,
  Sym,
  symbol,
  toArray,
  type Value,
  type Var,
} from '../../../values';
import {
  type Advice,
  builtInName,
  caller,
  capitalised,
  described,
  type Evidence,
  type Explanation,
  functionName,
  isFunctionForm,
  knownValue,
  varNamed,
  written,
} from '../evidence';
import { keysGathered } from './not-a-collection';
import { calledWithNothing, hiddenCoreFunction } from './not-a-function';
import { advise, calledBy, gathered, inContext, renamed, replaced, surrounded } from '../rewrites';
import { itemsOf, nodeAt, nodeOf, opensWith, textOfNode, writtenCall, writtenList } from '../source-nodes';

const TAKES_FUNCTION_FIRST = /^(mapv?|mapcat|filterv?|remove|keep|some|every\?|sort-by|group-by|run!|reduce|apply)$/;

function varHolding(callee: Value): Var | undefined {
  if (typeof callee !== 'function') return undefined;
  const { namespace, name } = symbol(functionLabel(callee));
  const named = findNamespace(namespace ?? '')?.findVar(name);
  return named?.root === callee
    ? named
    : allNamespaces()
        .flatMap((one) => one.ownVars())
        .find(({ root }) => root === callee);
}

function countsText(arglists: Value[]): string {
  const restAt = (list: Value): number => toArray(list).findIndex((parameter) => isSymbol(parameter, '&'));
  const fixed = new Set(arglists.filter((list) => restAt(list) < 0).map(count));
  let least = Math.max(...arglists.map(restAt));
  while (least > 0 && fixed.has(least - 1)) least--;
  const counts = [...fixed].filter((size) => least < 0 || size < least).map(String);
  if (least >= 0) counts.push(`${least} or more`);
  return `${alternatives(counts)} argument${counts.join() === '1' ? '' : 's'}`;
}

/** The call is written out, with the wrong number of arguments. */
function forDirectCall(target: Var, arglists: Value[], evidence: Evidence): Advice | undefined {
  const { args } = evidence;
  const name = builtInName(evidence);
  const call = writtenCall(evidence);
  const parameters = arglists.length === 1 ? toArray(arglists[0]).map((parameter) => preview(parameter)) : [];
  const only = args.length === 1 ? knownValue(args[0], evidence) : undefined;
  if (
    call &&
    args.length === 0 &&
    itemsOf(call.list.parent)[1] === call.list &&
    TAKES_FUNCTION_FIRST.test(headOf(call.list.parent)?.text ?? '')
  )
    return advise(
      'A function is passed by its name, with no parentheses.',
      inContext(replaced(call.list, textOfNode(call.head))),
    );
  if (name === 'ex-info' && args.length === 1)
    return advise('ex-info needs a map of data, even an empty one.', inContext(surrounded(call?.args[0], '', ' {}')));
  if (/^(select-keys|get-in|assoc-in)$/.test(name) && args.length > 2)
    return advise('It takes the keys in one vector.', keysGathered(evidence));
  if (only !== undefined && isMap(only) && target.name.startsWith('->'))
    return advise(
      `A record is made from a map by map${target.name}.`,
      renamed(evidence, written(evidence.head).replace('->', 'map->')),
    );
  if (!name && only !== undefined && isSequential(only) && isCounted(only) && count(only) === parameters.length)
    return advise('apply passes the items of a collection as the arguments.', calledBy('apply', evidence));
  if (parameters.length === 1 && args.length > 1 && /^(coll|\[.*|\w*[^s]s)$/.test(parameters[0]) && !name)
    return advise('It takes the items in one collection.', call && gathered(call.args, '[', ']'));
  return hiddenCoreFunction(evidence);
}

/** A macro such as `for` got several forms as its body. At the top level only its place is known, not its form. */
function forLongBody(target: Var, arglists: Value[], { span }: Evidence): Advice | undefined {
  const [, , ...body] = itemsOf(nodeAt(span));
  const hasOneBody = target.isMacro && arglists.some((list) => preview(list, 120).endsWith('expr]'));
  return hasOneBody && body.length > 1
    ? advise('Its body is one form. Put several in do.', gathered(body, '(do ', ')'))
    : undefined;
}

function forNoItems(callee: string, evidence: Evidence): Advice {
  const items = evidence.args.at(-1) ?? null;
  const isReduce = builtInName(evidence) === 'reduce';
  const call = writtenCall(evidence);

  return advise(
    `The collection is empty, so ${callee} got no items. Test for that first, or give ${isReduce ? 'reduce a start value' : 'a default before the collection'}.`,
    call?.list.opener === '(' &&
      items instanceof Sym &&
      surrounded(call.list, `(when (seq ${textOfNode(call.args[call.args.length - 1])}) `, ')'),
  );
}

function parameterVector(form: Value | undefined, evidence: Evidence): Node | undefined {
  const node = nodeOf(form, evidence);
  return opensWith(node, '(') ? itemsOf(node).find((item) => opensWith(item, '[')) : undefined;
}

/** A function such as `map` called the one that it was given. */
function forCallback(callee: string, given: number, evidence: Evidence): Advice | undefined {
  const name = builtInName(evidence);
  const { args } = evidence;
  const isEmpty = given === (name === 'apply' ? args.length - 2 : 0);
  if (isEmpty && /^(apply|reduce)$/.test(name)) return forNoItems(callee, evidence);
  const literal = args.find(isFunctionForm);
  const vector = parameterVector(literal, evidence);
  const taken = itemsOf(vector).length;
  if (name === 'apply') {
    const lists = toArray(get(varNamed(args[0], evidence)?.meta() ?? null, keyword('arglists')));
    const takesOne = args.length === 2 && (taken === 1 || lists.some((list) => count(list) === 1));
    return takesOne
      ? advise(
          'apply makes one call with all the items. For one call with each item, use map.',
          renamed(evidence, 'map'),
        )
      : { hint: 'apply makes one call, with all the items as its arguments.' };
  }
  if (/^(map|keep)-indexed$/.test(name)) {
    const edits = vector ? [insertion(vector.start + 1, 'index ')] : [];
    return advise(`${name} calls it with the index and the item.`, vector && taken === 1 && { node: vector, edits });
  }
  if (name === 'reduce')
    return {
      hint: 'reduce calls it with the result so far and the next item. To take a pair apart, write [result [k v]].',
    };
  if (/^(swap!|update|update-in)$/.test(name))
    return { hint: `${name} calls it with the old value, and then any further arguments.` };
  if (TAKES_FUNCTION_FIRST.test(name) && given === 1 && taken > 1)
    return advise(
      `${name} calls it with one item. To take an entry or a pair apart, destructure it.`,
      surrounded(vector, '[', ']'),
    );
  if (opensWith(nodeOf(literal, evidence), '#('))
    return {
      hint: 'In #(…), the highest of %1, %2 and so on sets how many arguments it takes. To ignore one, use fn.',
    };
  return literal === undefined ? undefined : { hint: `Give it ${counted(given, 'parameter')}.` };
}

function calledCollection(callee: Value, given: number, evidence: Evidence): Explanation {
  const isDirect = writtenList(evidence) !== undefined && evidence.args.length === given && !builtInName(evidence);
  const usage =
    callee instanceof Keyword
      ? `A keyword looks itself up in a map: (${preview(callee)} map).`
      : 'A collection can be called only to look up one key or index.';
  return {
    problem: `${capitalised(described(callee))} was called with ${counted(given, 'argument')}.`,
    ...((isDirect && (given === 0 ? calledWithNothing(evidence) : hiddenCoreFunction(evidence))) || { hint: usage }),
  };
}

export function wrongArgumentCount(callee: Value, given: number, evidence: Evidence): Explanation {
  if (callee !== null && typeof callee !== 'function') return calledCollection(callee, given, evidence);
  const target = varHolding(callee);
  const name = target?.name ?? (callee ? functionName(functionLabel(callee)) : 'fn');
  const arglists = toArray(get(target?.meta() ?? null, keyword('arglists')));
  const called = varNamed(evidence.head, evidence);
  const isDirect = called === target && evidence.args.length === given;
  const by = isDirect || called === null ? 'was called' : `${caller(evidence)} called it`;
  const subject = name === 'fn' ? 'The function' : name;
  const isPlain = arglists.length > 0 && !arglists.some((list) => /[?*+]/.test(preview(list)) && target?.isMacro);
  const usage =
    arglists.length > 0 && `Its parameters are ${alternatives(arglists.map((list) => preview(list, 120)))}.`;
  const advice =
    (target && forLongBody(target, arglists, evidence)) ??
    (target && isDirect
      ? forDirectCall(target, arglists, evidence)
      : forCallback(name === 'fn' ? 'the function' : name, given, evidence));
  return {
    problem: isPlain
      ? `${subject} takes ${countsText(arglists)}, but ${by} with ${given}.`
      : `${subject} cannot take ${counted(given, 'argument')}, but ${by} with that many.`,
    ...(advice ?? { hint: usage || undefined }),
  };
}
