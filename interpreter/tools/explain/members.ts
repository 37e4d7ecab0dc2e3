/** Calls with the wrong number of arguments, indexes out of range, and Java members that do not fit. */
import { nearestNames } from '../../analysis/lint/spelling';
import { alternatives, counted } from '../../analysis/findings';
import { userTypeOf } from '../../compiler/user-types';
import {
  allNamespaces,
  count,
  functionLabel,
  get,
  isCounted,
  isSymbol,
  JavaArray,
  type JavaClass,
  keyword,
  Keyword,
  memberNames,
  overloadsOf,
  preview,
  symbol,
  toArray,
  type Value,
  type Var,
  findNamespace,
  CORE,
} from '../../values';
import {
  caller,
  capitalised,
  described,
  type Evidence,
  type Explanation,
  functionName,
  kindOf,
  varNamed,
  withArticle,
  written,
} from './evidence';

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
  const counts = arglists.map((list) => {
    const required = toArray(list).findIndex((parameter) => isSymbol(parameter, '&'));
    return required < 0 ? String(count(list)) : `${required} or more`;
  });
  return `${alternatives([...new Set(counts)])} argument${counts.join() === '1' ? '' : 's'}`;
}

export function wrongArgumentCount(callee: Value, given: number, evidence: Evidence): Explanation {
  const { head, args } = evidence;
  const got = counted(given, 'argument');
  if (callee !== null && typeof callee !== 'function') {
    const usage =
      callee instanceof Keyword
        ? `A keyword looks itself up in a map: (${preview(callee)} map).`
        : 'A collection can be called to look up one key or index.';
    const shorthand =
      given === 0
        ? ' To get the value itself, leave out the parentheses; #(…) counts as a pair, so write (fn [x] …) there.'
        : '';
    return { problem: `${capitalised(described(callee))} was called with ${got}.`, hint: usage + shorthand };
  }
  const target = varHolding(callee);
  const name = target?.name ?? (callee ? functionName(functionLabel(callee)) : 'fn');
  const arglists = toArray(get(target?.meta() ?? null, keyword('arglists')));
  const isDirect = varNamed(head, evidence) === (target ?? null) && args.length === given;
  const by =
    isDirect || caller(evidence) === 'This' || varNamed(head, evidence) === null
      ? 'was called'
      : `${caller(evidence)} called it`;
  const subject = name === 'fn' ? 'The function' : name;
  const isPlain = arglists.length > 0 && !arglists.some((list) => /[?*+]/.test(preview(list)) && target?.isMacro);
  const problem = isPlain
    ? `${subject} takes ${countsText(arglists)}, but ${by} with ${given}.`
    : `${subject} cannot take ${got}, but ${by} with that many.`;
  const usage =
    arglists.length === 0 ? '' : `Its parameters are ${alternatives(arglists.map((list) => preview(list, 120)))}.`;
  const hints: Record<string, string | undefined> = {
    apply: 'apply makes one call with all the items as arguments. For one call with each item, use map.',
    reduce:
      'reduce calls it with the result so far and the next item, and with nothing for an empty collection that has no start value.',
    map: 'map calls it with one item from each collection. To take a pair apart, write its parameter as [[a b]].',
    'swap!': 'swap! calls it with the current value, and then any further arguments.',
  };
  const shadowing =
    target && target.namespace !== CORE && CORE.findVar(target.name)
      ? `Your ${name} hides the core function of that name.`
      : undefined;
  const general =
    name === 'fn'
      ? 'Give it a parameter for each argument. In #(…), the highest of %1, %2 and so on sets how many it takes.'
      : undefined;
  const oneBody =
    target?.isMacro && given > 2 && arglists.some((list) => preview(list, 120).endsWith('expr]'))
      ? 'Its body is one form. Put several in (do …).'
      : undefined;
  const advice =
    oneBody ??
    (isDirect ? shadowing : Object.hasOwn(hints, caller(evidence)) ? hints[caller(evidence)] : undefined) ??
    general;
  return {
    problem,
    hint: [usage, advice].filter(Boolean).join(' ') || 'Check its definition for the parameters that it takes.',
  };
}

export function indexOutOfRange(collection: Value, index: number, evidence: Evidence): Explanation {
  const size =
    typeof collection === 'string' || collection instanceof JavaArray || isCounted(collection)
      ? count(collection)
      : undefined;
  const range =
    size === undefined ? 'Indexes start at 0.' : size === 0 ? 'It is empty.' : `Its indexes run from 0 to ${size - 1}.`;
  const advice = /^(subs|subvec|The method substring)$/.test(caller(evidence))
    ? 'The end is an index too, and not a length. It may be at most the count.'
    : '(nth items index default) gives a default in place of this error.';
  return {
    problem: `There is no index ${index} in ${described(collection)}.`,
    hint: `${range} ${advice}`,
  };
}

export function noSuchMember(type: JavaClass, name: string, args: readonly Value[], evidence: Evidence): Explanation {
  const isConstructor = name === '';
  const overloads = isConstructor
    ? overloadsOf(type, 'constructors', '')
    : [...overloadsOf(type, 'methods', name), ...overloadsOf(type, 'staticMethods', name)];
  const fields = userTypeOf(type)?.fields;
  if (isConstructor && fields) {
    return {
      problem: `${type.simpleName} has ${counted(fields.length, 'field')}, but was given ${args.length}.`,
      hint: `Give a value for each of [${fields.join(' ')}].`,
    };
  }
  if (overloads.length > 0) {
    const signatures = overloads.map(({ parameterTypes }) => `(${parameterTypes.join(', ').replaceAll('?', '')})`);
    const fitsInNumber = overloads.some(({ parameterTypes }) => parameterTypes.length === args.length);
    const given = fitsInNumber
      ? args.map((arg) => (arg === null ? 'nil' : withArticle(kindOf(arg)))).join(' and ')
      : counted(args.length, 'argument');
    const varargs = signatures.some((signature) => signature.includes('[]'))
      ? ' A parameter with [] needs an array, even where Java has varargs: (into-array […]).'
      : '';
    const isMisplaced =
      fitsInNumber &&
      !isConstructor &&
      overloadsOf(type, 'methods', name).length === 0 &&
      written(evidence.form).startsWith('(.');
    return {
      problem: `${isConstructor ? `The constructor of ${type.simpleName}` : `${type.simpleName}'s ${name}`} cannot take ${given}.`,
      hint: isMisplaced
        ? `It is static, so write (${type.simpleName}/${name} …).`
        : `It takes ${alternatives(signatures)}.${varargs}`,
    };
  }
  if (isConstructor)
    return {
      problem: `${type.simpleName} has no constructor here.`,
      hint: 'Use one of its static methods to get an instance, or reify if it is an interface.',
    };
  const near = nearestNames(name, memberNames(type.lineage, 'methods', 'fields', 'staticMethods', 'staticFields'));
  let hint = `Check that the object is of the class that you expect.`;
  if (name.endsWith('.')) hint = `${name} is a constructor, not a method. To use it as a function, write #(${name} %).`;
  return {
    problem: `${type.simpleName} has no method or field named ${name.replace(/\.$/, '')}.`,
    hint: near.length > 0 ? `Did you mean ${alternatives(near)}?` : hint,
  };
}
