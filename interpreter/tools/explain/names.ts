/** Names that mean nothing. What is loaded tells more here than the text does. */
import { alternatives } from '../../analysis/findings';
import { nearestNames } from '../../analysis/lint/spelling';
import { isPlatformClassName } from '../../compiler/absent-classes';
import { offsetsOf } from '../../reader/spans';
import { findLibrary } from '../../core/libraries';
import { allClassNames, allNamespaces, findNamespace, keys, Sym, textOf, toArray } from '../../values';
import type { Evidence, Explainer, Explanation } from './evidence';
import { fromLint } from './from-lint';

function didYouMean(name: string, candidates: Iterable<string>, prefix = ''): string | undefined {
  const near = nearestNames(name, candidates).map((candidate) => prefix + candidate);
  return near.length > 0 ? `Did you mean ${alternatives(near)}?` : undefined;
}

function unresolvedSymbol(name: string, evidence: Evidence): Explanation {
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
    return { problem: `${name} is not defined.`, hint };
  }
  if (name.endsWith("'") && span && /\s'[^\n'"()]*$/.test(span.source.text.slice(0, offsetsOf(span)[0]).slice(-200))) {
    return {
      problem: `${name} is not defined.`,
      hint: `Text goes in double quotes. A single quote makes a symbol of one word.`,
    };
  }
  const homes = allNamespaces().filter((other) => other.findVar(name)?.isPrivate === false);
  const alias = [...namespace.aliases].find(([, other]) => homes.includes(other))?.[0];
  const hint =
    (homes[0]?.name === 'clojure.core' && !namespace.lookup('defn')
      ? 'This namespace was made by in-ns, and so knows no core names. Evaluate its ns form, or (clojure.core/refer-clojure).'
      : undefined) ??
    (alias && `Did you mean ${alias}/${name}?`) ??
    didYouMean(name, [...toArray(keys(locals)).map(textOf), ...namespace.ownVars().map((own) => own.name)]) ??
    linted?.hint ??
    (homes[0] && `${homes[0].name} has it: (require '[${homes[0].name} :refer [${name}]]).`) ??
    didYouMean(name, namespace.mappedNames()) ??
    'Define it before this point with def, let or a parameter, and evaluate that. If it is meant as data, quote it or make it a keyword or string.';
  return { problem: `${name} is not defined.`, hint };
}

function missingClass(name: string, evidence: Evidence): Explanation {
  const last = name.slice(name.lastIndexOf('.') + 1);
  if (/^[a-z]/.test(last)) {
    if (
      evidence.form instanceof Sym &&
      evidence.form.namespace === null &&
      !findLibrary(name) &&
      !findNamespace(name)
    ) {
      return {
        problem: `${name} is not defined.`,
        hint: `A name with a dot is taken for a class. If it is a namespace, quote it: '${name}. Call a method as (.${last} object).`,
      };
    }
    const hint =
      evidence.form instanceof Sym && evidence.form.namespace === null
        ? `Quote it: '${name}, or '[${name} …].`
        : `Load it first: (require '${name}).`;
    return {
      problem: `The namespace ${name} ${hint.startsWith('Quote') ? 'is being evaluated as if it were a value' : 'is not loaded'}.`,
      hint,
    };
  }
  const elsewhere = allClassNames().filter((other) => other.split(/[.$]/).at(-1) === last);
  const near = didYouMean(name, allClassNames()) ?? (elsewhere[0] && `Did you mean ${elsewhere[0]}?`);
  const own = isPlatformClassName(name) ? '' : ' If it is a record or type, require its namespace before importing it.';
  return {
    problem: `Lambent's built-in interpreter has no class ${name}.`,
    hint:
      near ?? `It provides the everyday part of the JDK. Code that needs this class has to run on a JVM runtime.${own}`,
  };
}

export const unknownName: Explainer = (evidence) => {
  const { error, message, namespace } = evidence;
  if (['ClassNotFoundException', 'NoClassDefFoundError'].includes(error.javaClass.simpleName))
    return missingClass(message, evidence);
  const [, name] = /^Unable to resolve (?:symbol|var|classname): (\S+)/.exec(message) ?? [];
  if (name !== undefined) return unresolvedSymbol(name, evidence);
  const [, qualifier, member] = /^No such var: ([^/]+)\/(.+)/.exec(message) ?? [];
  if (qualifier !== undefined) {
    const home = namespace.resolveNamespace(qualifier);
    const near = didYouMean(member, home?.ownVars().map((own) => own.name) ?? [], `${qualifier}/`);
    const inMacro =
      home === namespace
        ? `If this is inside a syntax quote, write ~${member} for its value, or ${member}# for a local.`
        : undefined;
    const fallback = member.startsWith('%')
      ? `${qualifier}/${member} is one symbol, so the argument does not replace the %. Pass the functions themselves.`
      : `See what it has with (dir ${home?.name}).`;
    return { problem: `${home?.name ?? qualifier} has nothing named ${member}.`, hint: near ?? inMacro ?? fallback };
  }
  const [, alias] = /^No such namespace: (\S+)/.exec(message) ?? [];
  if (alias === undefined) return undefined;
  const hint =
    didYouMean(alias, namespace.aliases.keys()) ??
    fromLint(evidence)?.hint ??
    `Add (require '[the.namespace :as ${alias}]), or import the class.`;
  return { problem: `${alias} is not a namespace, alias or class here.`, hint };
};
