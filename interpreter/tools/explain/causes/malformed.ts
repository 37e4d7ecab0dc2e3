/** Special forms and macro calls that do not have their shape. */
import { spanOf } from '../../../reader/spans';
import { deletion, type TextEdit } from '../../../syntax/editing/edits';
import { type Collection, descendants, type Node } from '../../../syntax/tree';
import { Keyword, Sym, type Value } from '../../../values';
import type { Advice, Evidence, Explanation } from '../evidence';
import { advise, gathered, rebracketed, replaced, replacement, surrounded, unbracketed } from '../rewrites';
import { itemsOf, nodeOf, opensWith, textOfNode, type WrittenCall, writtenList } from '../source-nodes';

const USAGES = new Map(
  Object.entries({
    defn: 'Write (defn name "optional docstring" [parameters] body). To name a value that exists already, use def.',
    fn: 'Write (fn [parameters] body).',
    let: 'Write (let [name value …] body).',
    ns: 'Write (ns my.name (:require [clojure.string :as str])).',
    import: "Write (import 'java.util.Date), or (import '[java.util Date List]) with a space after the package.",
  }),
);

const isArity = (node: Node): node is Collection => node.kind === 'collection' && opensWith(itemsOf(node)[0], '[');

function forParameters({ list, args }: WrittenCall): Advice | undefined {
  const rest = args.filter(({ kind }, at) => !(at === 0 && kind === 'symbol') && !(at === 1 && kind === 'string'));
  if (rest.length > 0 && rest.every(isArity)) {
    const edits = rest.flatMap((arity) => (arity.opener === '[' ? rebracketed(arity, '(') : []));
    return edits.length > 0 ? advise('Each arity goes in parentheses.', { node: list, edits }) : undefined;
  }
  const [parameters] = rest;
  const holdsNames = itemsOf(parameters).every(({ kind }) => kind === 'symbol');
  if (!opensWith(parameters, '(') || !holdsNames || rest.length < 2) return undefined;
  return advise('Parameters go in square brackets.', { node: list, edits: rebracketed(parameters, '[') });
}

function forBindings({ list, args }: WrittenCall): Advice | undefined {
  const [bindings] = args;
  const items = itemsOf(bindings);
  const reason = 'Bindings go in one vector, each name followed by its value.';
  if (opensWith(bindings, '(') || opensWith(bindings, '[')) {
    const arePaired = items.every((item) => itemsOf(item).length === 2 && itemsOf(item)[0].kind === 'symbol');
    const edits: TextEdit[] = [
      ...(bindings.opener === '(' ? rebracketed(bindings, '[') : []),
      ...items.flatMap((item, at) => {
        if (arePaired && item.kind === 'collection') return unbracketed(item);
        return at % 3 === 1 && textOfNode(item) === '=' ? deletion(items[at - 1].end, item.end) : [];
      }),
    ];
    return edits.length > 0 ? advise(reason, { node: list, edits }) : undefined;
  }
  return bindings?.kind === 'symbol' && args.length > 1
    ? advise(reason, gathered(args.slice(0, 2), '[', ']'))
    : undefined;
}

function forNamespaceForm({ list }: WrittenCall): Advice | undefined {
  const quotes = [...descendants(list)].filter((node) => node.kind === 'prefix' && node.marker === "'");
  const edits = quotes.map(({ start }) => deletion(start, start + 1));
  return edits.length > 0 ? advise('ns quotes all its parts itself.', { node: list, edits }) : undefined;
}

/** Advises on `{:name name}`, where `{name :name}` is meant. */
function forReversedKeys(culprit: Keyword, evidence: Evidence): Advice {
  const map = nodeOf(culprit, evidence)?.parent;
  const items = itemsOf(map);
  const edits = items.flatMap((key, at) => {
    const name = items[at + 1];
    const isReversed = at % 2 === 0 && key.kind === 'keyword' && key.text !== ':as' && name?.kind === 'symbol';
    return isReversed ? [replacement(key, name.text), replacement(name, key.text)] : [];
  });
  return advise(
    'To destructure a map, the name comes before its key.',
    opensWith(map, '{') && edits.length > 0 && { node: map, edits },
  );
}

function adviceOn(macro: string, problem: string, culprit: Value, evidence: Evidence): Advice | undefined {
  if (culprit instanceof Sym && culprit.namespace !== null)
    return {
      hint: `A syntax quote puts a namespace on plain symbols. In a macro, write the local as ${culprit.name}#.`,
    };
  if (culprit instanceof Keyword && opensWith(nodeOf(culprit, evidence)?.parent, '{'))
    return forReversedKeys(culprit, evidence);
  if (typeof culprit === 'string' && /^(require|use)$/.test(macro))
    return advise('Name it by a quoted symbol.', replaced(nodeOf(culprit, evidence), `'${culprit}`));
  const node = nodeOf(culprit, evidence);
  const [className, ...others] = itemsOf(node);
  if (problem.includes('not a class name') && className?.kind === 'symbol' && others.length === 0)
    return advise(
      'In brackets, a space comes after the package.',
      replaced(className, className.text.replace(/\.(?=[^.]+$)/, ' ')),
    );
  const lone = itemsOf(node).find(
    (item, at, items) =>
      at > 0 && item.kind === 'symbol' && problem.startsWith(`${textOfNode(items[at - 1])} takes a vector`),
  );
  if (lone) return advise('The names go in a vector, even if there is only one.', surrounded(lone, '[', ']'));
  const call = writtenList(evidence);
  if (!call) return undefined;
  if (problem.includes('vector of parameters')) return forParameters(call);
  if (/names and values|value for each name/.test(problem)) return forBindings(call);
  if (problem.includes('exactly one name')) return { hint: `Put one ${macro} inside another, each with one name.` };
  return macro === 'ns' ? forNamespaceForm(call) : undefined;
}

export function malformedForm(problem: string, culprit: Value, evidence: Evidence): Explanation {
  const macro = evidence.head instanceof Sym ? evidence.head.name.replace(/^(defn-|defmacro)$/, 'defn') : '';
  const [fact, remedy] = problem.split('; ');
  const hint = remedy
    ? `${remedy[0].toUpperCase()}${remedy.slice(1)}.`
    : problem.startsWith(':')
      ? undefined
      : USAGES.get(macro);
  return {
    problem: `${fact.replace(/^(the|each|every|names) /, (word) => word[0].toUpperCase() + word.slice(1))}.`,
    ...(adviceOn(macro, problem, culprit, evidence) ?? { hint }),
    span: spanOf(culprit),
    culprit,
  };
}
