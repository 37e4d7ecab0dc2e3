/** Errors that `by-message.ts` knows, where the failed form tells enough for better advice or for a fix. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { findResource } from '../../java/classpath';
import { descendants, headOf } from '../../syntax/tree';
import { Char, host } from '../../values';
import { type Advice, builtInName, type Evidence, type Explainer, type Explanation, innerCall } from './evidence';
import {
  advise,
  allowsShorthand,
  inContext,
  nameIn,
  passedTo,
  renamed,
  replaced,
  replacement,
  surrounded,
} from './rewrites';
import { ancestorsOf, itemsOf, nodeAt, nodeOf, opensWith, textOfNode, writtenCall, writtenList } from './source-nodes';

/** `group` is what the first group of the pattern matched. */
type Rule = [pattern: RegExp, advice: (evidence: Evidence, group: string) => Explanation | false | undefined];

function forContains(evidence: Evidence, className: string): Advice {
  if (className === 'java.lang.String') {
    const includes = nameIn(evidence, 'clojure.string', 'includes?');
    const renaming = renamed(evidence, includes);
    // This function does not take a character, so the advice is to make it a string.
    const asText = evidence.args[1] instanceof Char ? passedTo('str', nodeOf(evidence.args[1], evidence)) : undefined;
    return advise(
      `${includes} looks for text in a string.`,
      renaming && { ...renaming, edits: [...renaming.edits, ...(asText?.edits ?? [])] },
    );
  }
  const call = writtenCall(evidence);
  const [items, item] = call?.args.map(textOfNode) ?? [];
  return advise(
    'contains? looks for a key. To look for an item, use some with a set.',
    call && {
      node: call.list,
      edits: [
        replacement(call.head, 'some'),
        replacement(call.args[0], `#{${item}}`),
        replacement(call.args[1], items),
      ],
    },
  );
}

function forMissingResource(evidence: Evidence): Explanation | undefined {
  const lookup = innerCall(evidence.args[0], evidence);
  const [name] = lookup?.args ?? [];
  if (!lookup || builtInName(lookup) !== 'resource') return undefined;
  if (typeof name !== 'string') return { hint: 'That resource is not on the classpath, so io/resource gave nil.' };
  const problem = `There is no resource ${name} on the classpath.`;
  const shorter = name
    .replace(/^\.?\//, '')
    .split('/')
    .map((_, at, parts) => parts.slice(at).join('/'));
  const found = shorter.find((path) => findResource(path));
  const rule = 'A resource is named from inside a folder of the classpath, such as resources, without that folder.';
  if (found !== undefined)
    return { problem, ...advise(rule, inContext(replaced(nodeOf(name, lookup), JSON.stringify(found)))) };
  if (!existsSync(resolve(host.workingFolder, name)))
    return { problem, hint: `${rule} The folder must be among the :paths of the project.` };
  const direct = replaced(nodeOf(lookup.form, evidence), JSON.stringify(name));
  return {
    problem,
    ...advise(
      'The file is there, but its folder is not on the classpath. Add that to :paths, or open it as a file.',
      inContext(direct),
    ),
  };
}

function forOverflow(evidence: Evidence): Advice | false {
  const call = writtenList(evidence);
  const operator = call && [call.head, ...call.args].find((node) => /^([-+*]|inc|dec)$/.test(textOfNode(node)));
  return (
    operator !== undefined &&
    advise(`${textOfNode(operator)}' goes on to numbers of any size.`, inContext(surrounded(operator, '', "'")))
  );
}

function forFormat(evidence: Evidence, conversion: string): Advice | false {
  const call = /^(format|printf)$/.test(builtInName(evidence)) ? writtenCall(evidence) : undefined;
  const directives =
    call?.args[0].kind === 'string' ? textOfNode(call.args[0]).match(/%[-#+ 0,(\d.]*[a-mo-zA-Z%]/g) : null;
  const wanting = directives
    ?.filter((each) => each !== '%%')
    .flatMap((each, at) => (each.endsWith(conversion) ? (call?.args[at + 1] ?? []) : []));
  if (!call || !wanting?.length) return false;
  const by = conversion === 'd' ? 'long' : 'double';
  const edits = wanting.flatMap((node) => passedTo(by, node)?.edits ?? []);
  return advise(`%d takes an integer, %f a double, and %s anything.`, { node: call.list, edits });
}

function forNumberText(evidence: Evidence, printed: string): Advice | false {
  const call = writtenList(evidence);
  if (!call || !/^(Integer|Long)\/(parse|valueOf)/.test(textOfNode(call.head)) || call.args.length > 1) return false;
  const text = printed.slice(1, -1);
  if (/^-?\d+$/.test(text)) return advise('The number is too large for that type.', renamed(evidence, 'bigint'));
  if (/^-?\d*\.\d+$/.test(text))
    return advise('A fraction is read with parse-double.', renamed(evidence, 'parse-double'));
  const trim = nameIn(evidence, 'clojure.string', 'trim');
  return /^-?\d+$/.test(text.trim()) && advise('Take the white space off first.', passedTo(trim, call.args.at(0)));
}

function forLogicAsValue(evidence: Evidence, macro: string): Advice | false {
  const node = nodeAt(evidence.span);
  const [head, second] = itemsOf(node?.parent);
  if (!node || node !== second || node.parent.kind !== 'collection') return false;
  const whole = macro === 'and' ? 'every?' : 'some';
  const isOverItems = /^(apply|reduce)$/.test(textOfNode(head)) && itemsOf(node.parent).length === 3;
  if (isOverItems)
    return advise(`Over a collection, use ${whole}.`, {
      node: node.parent,
      edits: [replacement(head, whole), replacement(node, 'identity')],
    });
  return allowsShorthand(node) && advise('Wrap it in a function.', replaced(node, `#(${macro} %1 %2)`));
}

/** A function with one arity and no loop in between can call itself by its name. */
function forInnerRecur(evidence: Evidence): Advice | false {
  const call = writtenList(evidence);
  const isTarget = (name = ''): boolean => /^(defn-?|fn|loop|letfn|for|doseq)$/.test(name);
  const target =
    call && [...ancestorsOf(call.list)].find((node) => opensWith(node, '#(') || isTarget(headOf(node)?.text));
  const name = itemsOf(target)[1];
  if (!target || !headOf(target)?.text.startsWith('defn') || name?.kind !== 'symbol') return false;
  if ([...descendants(target)].some((node) => node.kind === 'symbol' && node.text === '&')) return false;
  return advise(
    'Nothing may be left to do after recur. Carry the result so far in a further parameter, or call the function by its name.',
    renamed(evidence, name.text),
  );
}

function forClosedStream(evidence: Evidence): Advice | false {
  if (/^(read-line|read)$/.test(builtInName(evidence)) && evidence.args.length === 0) {
    return {
      hint: 'slurp closes what it reads, as does with-open, and so *in* is closed. To read all the input and leave it open, use (line-seq (java.io.BufferedReader. *in*)).',
    };
  }
  const node = nodeAt(evidence.span);
  const body =
    node &&
    [node, ...ancestorsOf(node)].find((each) => each.kind !== 'root' && headOf(each.parent)?.text === 'with-open');
  if (!evidence.error.whileRealising || !body || body.kind === 'root' || itemsOf(body.parent).at(-1) !== body)
    return false;
  return advise(
    'The lazy seq is read after with-open has closed its stream. Realise it inside.',
    !headOf(body)?.text.startsWith('def') && passedTo('doall', body),
  );
}

function wrapped(reason: string, before: string): Rule[1] {
  return (evidence) => {
    const list = writtenCall(evidence)?.list;
    return opensWith(list, '(') && advise(reason, surrounded(list, `(${before} `, ')'));
  };
}

const RULES: readonly Rule[] = [
  [/^contains\? not supported on type: (\S+(?:String|Seq|List|Range|Cons|Queue))$/, forContains],
  [/^Cannot open <nil>/, forMissingResource],
  [/^(?:long|integer) overflow/, forOverflow],
  [/^([df]) != (?:java\.lang\.(?:Long|Integer|Double)|clojure\.lang\.(?:Ratio|BigInt))$/, forFormat],
  [/^For input string: (".*")$/s, forNumberText],
  [/^Can't take value of a macro: #'clojure.core\/(and|or)$/, forLogicAsValue],
  [/^Can only recur from tail position/, forInnerRecur],
  [/^Non-terminating decimal/, wrapped('Say how many digits you want.', 'with-precision 10')],
  [/^No transaction running/, wrapped('A ref is changed inside dosync.', 'dosync')],
  [/^Stream closed/, forClosedStream],
  [
    /^Expected string, got (?!nil)/,
    (evidence) => ({
      hint: `${builtInName(evidence) || 'It'} reads text. A number needs no parsing; convert it with long or double.`,
    }),
  ],
  [
    /^Argument must be an integer: -?\d+\.0$/,
    (evidence) =>
      /^(even|odd)\?$/.test(builtInName(evidence)) &&
      advise(
        'A double is no integer, even if it is whole. Convert it with long.',
        passedTo('long', nodeOf(evidence.args[0], evidence)),
      ),
  ],
  [
    /^Too many arguments to def/,
    (evidence) =>
      opensWith(writtenCall(evidence)?.args[1], '[') &&
      advise('A function is defined with defn.', renamed(evidence, 'defn')),
  ],
  [
    /^cond requires an even number/,
    (evidence) => {
      const args = itemsOf(nodeAt(evidence.span)).slice(1);
      const last = args.at(-1);
      const isDefault = args.length > 1 && last?.kind !== 'keyword' && !args.some((arg) => textOfNode(arg) === ':else');
      return (
        isDefault &&
        advise(
          'Each test needs one result. The default needs :else as its test.',
          inContext(surrounded(last, ':else ', '')),
        )
      );
    },
  ],
  [
    /^Expecting var, but (\S+) is mapped to class/,
    ({ span }, name) => {
      const [head] = itemsOf(nodeAt(span));
      return (
        head &&
        textOfNode(head) === name &&
        advise('To make an instance, put a dot after the name.', surrounded(head, '', '.'))
      );
    },
  ],
];

export const byForm: Explainer = (evidence) => {
  for (const [pattern, advice] of RULES) {
    const groups = pattern.exec(evidence.message);
    if (groups) return advice(evidence, groups[1]) || undefined;
  }
  return undefined;
};
