/** Names that mean nothing. What is loaded tells more here than the text does. */
import { alternatives, replacing } from '../../../analysis/findings';
import { nearestNames } from '../../../analysis/lint/spelling';
import { isPlatformClassName } from '../../../compiler/interop/absent-classes';
import { findLibrary } from '../../../core/namespaces/libraries';
import { offsetsOf } from '../../../reader/spans';
import { headOf, type Node } from '../../../syntax/tree';
import {
  allClassNames,
  allNamespaces,
  contains,
  findNamespace,
  keys,
  Sym,
  symbol,
  textOf,
  toArray,
} from '../../../values';
import type { Advice, Evidence, Explainer, Explanation } from '../evidence';
import { fromLint } from '../from-lint';
import { advise, inContext, replaced, surrounded } from '../rewrites';
import { ancestorsOf, itemsOf, nodeAt, opensWith, textOfNode } from '../source-nodes';

/** Offers each of `near` in place of `name`, with which the node's text ends. */
export function respelt(node: Node | undefined, name: string, near: readonly string[]): Advice | undefined {
  if (near.length === 0) return undefined;
  const text = node ? textOfNode(node) : '';
  const isWritten = node !== undefined && text.endsWith(name);
  const spellings = near.map((other) => (isWritten ? text.slice(0, -name.length) : '') + other);
  return {
    hint: `Did you mean ${alternatives(spellings)}?`,
    fixes: isWritten ? spellings.map((spelling) => replacing(node, spelling)) : undefined,
  };
}

function didYouMean(name: string, candidates: Iterable<string>, { span }: Evidence): Advice | undefined {
  return respelt(nodeAt(span), name, nearestNames(name, candidates));
}

/** Lint's advice for a name, with the alias added where the name belongs to another namespace. */
function lintedName(name: string, { hint, fixes }: Advice): Advice | undefined {
  const alias = /^Require \[\S+ :as (\S+)\]/.exec(hint ?? '');
  if (alias) return { hint: `${alias[0]}, and write ${alias[1]}/${name}.`, fixes };
  return hint === undefined ? undefined : { hint, fixes };
}

function unresolvedSymbol(name: string, evidence: Evidence): Explanation {
  const problem = `${name} is not defined.`;
  const node = nodeAt(evidence.span);
  const linted = fromLint(evidence);
  if (linted && linted.rule !== 'unresolved-symbol') return linted;
  const { namespace, locals, span } = evidence;
  const isLookupKey =
    span &&
    /(?:let|fn|defn|loop|for|doseq)\b[^()]*\[[^()]*\{[^\s:{}]+\s+$/.test(
      span.source.text.slice(0, offsetsOf(span)[0]).slice(-200),
    );
  if (isLookupKey) {
    const hint = `In a map that destructures, each name is followed by the key to look up, which is evaluated. Write :${name} for a keyword, or use [key value] to take an entry apart.`;
    return { problem, hint };
  }
  if (name.endsWith("'") && span && /\s'[^\n'"()]*$/.test(span.source.text.slice(0, offsetsOf(span)[0]).slice(-200))) {
    return {
      problem,
      hint: `Text goes in double quotes. A single quote makes a symbol of one word.`,
    };
  }
  if (!namespace.lookup('defn') && findNamespace('clojure.core')?.findVar(name)) {
    const hint =
      'This namespace was made by in-ns, and so knows no core names. Evaluate its ns form, or (clojure.core/refer-clojure).';
    return { problem, hint };
  }
  const isCalled = node !== undefined && headOf(node.parent) === node;
  if (name === '%' && isCalled && itemsOf(node.parent).length === 3)
    return { problem, ...advise('A remainder is taken with mod.', replaced(node, 'mod')) };
  const homes = allNamespaces().filter((other) => other.findVar(name)?.isPrivate === false);
  const aliased = [...namespace.aliases].flatMap(([alias, other]) => (homes.includes(other) ? `${alias}/${name}` : []));
  // A namespace that has the name is suggested only if the name is called, since a local's name often matches by
  // chance.
  const home = isCalled ? homes.at(0) : undefined;
  const advice =
    respelt(node, name, aliased) ??
    didYouMean(name, [...toArray(keys(locals)).map(textOf), ...namespace.ownVars().map((own) => own.name)], evidence) ??
    (/^\*.+\*$/.test(name) && !linted?.fixes?.length
      ? { hint: `Define it first: (def ^:dynamic ${name} nil).` }
      : undefined) ??
    lintedName(name, linted ?? {}) ??
    (home && { hint: `${home.name} has it: (require '[${home.name} :refer [${name}]]).` }) ??
    didYouMean(name, namespace.mappedNames(), evidence);
  const hint =
    'Define it before this point with def, let or a parameter. If it is meant as data, quote it or make it a keyword or string.';
  return { problem, ...(advice ?? { hint }) };
}

/** A name with dots that ends in lower case, which the compiler took for a class. */
function dottedName(name: string, evidence: Evidence): Explanation {
  const { form, locals, namespace } = evidence;
  if (!(form instanceof Sym) || form.namespace !== null)
    return { problem: `The namespace ${name} is not loaded.`, hint: `Load it first: (require '${name}).` };
  const node = nodeAt(evidence.span);
  const argument =
    node &&
    [node, ...ancestorsOf(node)].find(
      (each) => each.kind !== 'root' && /^(require|use|in-ns)$/.test(headOf(each.parent)?.text ?? ''),
    );
  if (argument || findLibrary(name) || findNamespace(name)) {
    const quoted = surrounded(argument?.kind === 'root' ? undefined : (argument ?? node), "'", '');
    return {
      problem: `The namespace ${name} is being evaluated as if it were a value.`,
      ...advise('Quote it.', inContext(quoted)),
    };
  }
  const problem = `${name} is not defined.`;
  const [object, member, ...further] = name.split('.');
  const isCalled = node !== undefined && opensWith(node.parent, '(') && headOf(node.parent) === node;
  const isKnown = further.length === 0 && (contains(locals, symbol(object)) || namespace.findVar(object));
  if (isKnown) {
    const reason = `A method is called as (.${member} ${object}), and a key is looked up as (:${member} ${object}).`;
    return {
      problem,
      ...(isCalled
        ? advise('A method comes before its object.', inContext(replaced(node, `.${member} ${object}`)))
        : { hint: reason }),
    };
  }
  const isQualified = further.length === 0 && (namespace.resolveNamespace(object) || /^[A-Z]/.test(object));
  const slash =
    isQualified && advise('A slash comes after a class or an alias.', replaced(node, `${object}/${member}`));
  return { problem, ...slash };
}

function missingClass(name: string, evidence: Evidence): Explanation {
  const last = name.slice(name.lastIndexOf('.') + 1);
  if (/^[a-z]/.test(last)) return dottedName(name, evidence);
  const elsewhere = allClassNames().filter((other) => other.split(/[.$]/).at(-1) === last);
  const near =
    didYouMean(name, allClassNames(), evidence) ?? respelt(nodeAt(evidence.span), name, elsewhere.slice(0, 1));
  const own = isPlatformClassName(name) ? '' : ' If it is a record or type, require its namespace before importing it.';
  return {
    problem: `Lambent's built-in interpreter has no class ${name}.`,
    ...(near ?? {
      hint: `It provides the everyday part of the JDK. Code that needs this class has to run on a JVM runtime.${own}`,
    }),
  };
}

export const unknownName: Explainer = (evidence) => {
  const { error, message, namespace } = evidence;
  if (['ClassNotFoundException', 'NoClassDefFoundError'].includes(error.javaClass.simpleName) && !/\s/.test(message))
    return missingClass(message.replaceAll('/', '.'), evidence);
  const [, name] = /^Unable to resolve (?:symbol|var|classname): (\S+)/.exec(message) ?? [];
  if (name !== undefined) return unresolvedSymbol(name, evidence);
  const [, qualifier, member] = /^No such var: ([^/]+)\/(.+)/.exec(message) ?? [];
  if (qualifier !== undefined) {
    const home = namespace.resolveNamespace(qualifier);
    const near = didYouMean(member, home?.ownVars().map((own) => own.name) ?? [], evidence);
    const inMacro =
      home === namespace
        ? `If this is inside a syntax quote, write ~${member} for its value, or ${member}# for a local.`
        : undefined;
    const fallback = member.startsWith('%')
      ? `${qualifier}/${member} is one symbol, so the argument does not replace the %. Pass the functions themselves.`
      : `See what it has with (dir ${home?.name}).`;
    return {
      problem: `${home?.name ?? qualifier} has nothing named ${member}.`,
      ...(near ?? { hint: inMacro ?? fallback }),
    };
  }
  const [, alias] = /^No such namespace: (\S+)/.exec(message) ?? [];
  if (alias === undefined) return undefined;
  const problem = `${alias} is not a namespace, alias or class here.`;
  if (alias === 'js')
    return { problem, hint: 'js/ belongs to ClojureScript. This is Clojure, with the classes of Java.' };
  const node = nodeAt(evidence.span);
  const written = node ? textOfNode(node) : alias;
  const near = nearestNames(alias, namespace.aliases.keys()).map((other) => other + written.slice(alias.length));
  const { hint = `Add (require '[the.namespace :as ${alias}]), or import the class.`, fixes } =
    respelt(node, written, near) ?? fromLint(evidence) ?? {};
  return { problem, hint, fixes };
};
