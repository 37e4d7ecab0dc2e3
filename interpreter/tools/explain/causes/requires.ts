/** Mistakes in how `require` is called. */
import { nearestNames } from '../../../analysis/lint/spelling';
import { libraryNames } from '../../../core/namespaces/libraries';
import { deletion, insertion } from '../../../syntax/editing/edits';
import { descendants, type Node, unmarked } from '../../../syntax/tree';
import { allNamespaces } from '../../../values';
import type { Evidence, Explainer, Explanation } from '../evidence';
import { fromLint } from '../from-lint';
import { respelt } from './names';
import { advise, inContext, replacement, surrounded } from '../rewrites';
import { ancestorsOf, itemsOf, nodeAt, opensWith, textOfNode } from '../source-nodes';

/** Explains `(require 'clojure.string :as str)`, which fails in a way that depends on what `str` is. */
function looseOptions(evidence: Evidence): Explanation | undefined {
  const node = nodeAt(evidence.span);
  const around = node ? [node, ...ancestorsOf(node), ...itemsOf(node)] : [];
  const list = around.find((each) => /^:?require$/.test(itemsOf(each).slice(0, 1).map(textOfNode).join()));
  const [, name, option, ...rest] = itemsOf(list);
  if (!opensWith(list, '(') || option?.kind !== 'keyword' || !/^:(as|refer)$/.test(option.text)) return undefined;
  if (rest.length === 0 || unmarked(name).kind !== 'symbol') return undefined;
  const unquoted = rest.flatMap((each) => (each.kind === 'prefix' ? deletion(each.start, each.start + 1) : []));
  const edits = [insertion(unmarked(name).start, '['), ...unquoted, insertion(rest[rest.length - 1].end, ']')];
  return {
    problem: `${option.text} stands outside the vector of the namespace that it is for.`,
    ...advise('A namespace and its options go in one vector.', { node: list, edits }),
  };
}

function missingFile(path: string, evidence: Evidence): Explanation | undefined {
  const name = path.replaceAll('/', '.').replaceAll('_', '-');
  const form = nodeAt(evidence.span);
  const find = (text: string): Node | undefined =>
    form && 'children' in form
      ? [...descendants(form)].find((node) => node.kind === 'symbol' && node.text === text)
      : undefined;
  const problem = `There is no ${path}.clj or ${path}.cljc on the classpath.`;
  const option = find(/\.(as|refer)$/.exec(name)?.[1] ?? '');
  if (option) {
    const rewrite = inContext({ node: option, edits: [replacement(option, `:${textOfNode(option)}`)] });
    return { problem, ...advise('An option starts with a colon.', rewrite) };
  }
  const near = nearestNames(name, [...libraryNames(), ...allNamespaces().map((each) => each.name)]);
  return near.length > 0 ? { problem, ...respelt(find(name), name, near) } : undefined;
}

function looseReferral({ span }: Evidence): Explanation {
  const form = nodeAt(span);
  const nodes = form && 'children' in form ? [...descendants(form)] : [];
  const name = nodes.find((node, at) => node.kind === 'symbol' && at > 0 && textOfNode(nodes[at - 1]) === ':refer');
  return advise('The names go in a vector, even if there is only one.', surrounded(name, '[', ']'));
}

export const wrongRequire: Explainer = (evidence) => {
  if (evidence.message.startsWith(':only/:refer value')) return looseReferral(evidence);
  if (/^\S+ does not exist$/.test(evidence.message)) return fromLint(evidence);
  const path = /^Could not locate (.+?)__init/.exec(evidence.message)?.[1];
  return looseOptions(evidence) ?? (path === undefined ? undefined : missingFile(path, evidence));
};
