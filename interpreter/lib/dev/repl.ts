import { definitionOf } from '../../compiler/analyze/def';
import { stackFramesOf } from '../../compiler/positions';
import { findMapping } from '../../compiler/analyze/resolve';
import { SPECIAL_FORM_DOCS } from '../../compiler/analyze/special-form-docs';
import { internal } from '../../core/declare';
import { nativeLibrary } from '../../core/namespaces/libraries';
import { theNamespace } from '../../core/namespaces/namespaces';
import { pairsOf, syntax } from '../../core/template';
import { readString } from '../../reader/read';
import { textOfSpan } from '../../reader/spans';
import {
  allNamespaces,
  asNamed,
  asString,
  cast,
  compare,
  coreVar,
  currentNamespace,
  demunge,
  ERR,
  ExceptionInfo,
  findNamespace,
  get,
  isTruthy,
  JavaClass,
  keyword,
  Keyword,
  keywordMap,
  listOf,
  metaOf,
  type Namespace,
  OUT,
  Pattern,
  printString,
  Sym,
  symbol,
  textOf,
  Throwable,
  toArray,
  toInt,
  type Value,
  Var,
  writeTo,
} from '../../values';

const RULE = '-------------------------';

function printLines(lines: readonly string[], stream = OUT): null {
  writeTo(stream.deref(), lines.map((line) => `${line}\n`).join(''));
  return null;
}

const docOf = (owner: Value): string => textOf(get(metaOf(owner), keyword('doc')));

/** Describes the spec that is registered under the name. It gives nil while spec has not been loaded. */
function specOf(name: Value): Value {
  const library = allNamespaces().find((namespace) => namespace.name === 'clojure.spec.alpha');
  const spec = library?.findVar('get-spec')?.invoke(name) ?? null;
  return spec && (library?.findVar('describe')?.invoke(spec) ?? null);
}

/** Reads the lines from a description such as `(fspec :args a :ret r :fn nil)`. */
function functionSpecLines(owner: Var): string[] {
  const parts = pairsOf(toArray(specOf(owner)).slice(1)).filter(([, form]) => form !== null);
  const lines = parts.map(([role, form]) => `  ${asNamed(role).getName()}: ${printString(form)}`);
  return lines.length === 0 ? [] : ['Spec', ...lines];
}

function documentationLines(title: string, meta: Value): string[] {
  const [arglists, macro, doc] = ['arglists', 'macro', 'doc'].map((key) => get(meta, keyword(key)));
  return [
    RULE,
    title,
    ...(arglists === null ? [] : [printString(arglists)]),
    ...(isTruthy(macro) ? ['Macro'] : []),
    ...(textOf(doc) === '' ? [] : [`  ${textOf(doc)}`]),
  ];
}

function describe(owner: Var | Namespace): string[] {
  if (!(owner instanceof Var)) return documentationLines(owner.name, metaOf(owner));
  return [...documentationLines(owner.fullName, metaOf(owner)), ...functionSpecLines(owner)];
}

function printDoc(written: Value): null {
  if (written instanceof Keyword) {
    const spec = specOf(written);
    return printLines([RULE, written.toString(), ...(spec === null ? [] : ['Spec', `  ${printString(spec)}`])]);
  }
  const name = cast(written, Sym);
  const special = SPECIAL_FORM_DOCS.get(name.fullName);
  if (special)
    return printLines([
      RULE,
      name.name,
      `  (${name.name} ${special.usage.slice(1, -1)})`,
      'Special Form',
      `  ${special.doc}`,
    ]);
  const found = findNamespace(name.fullName) ?? findMapping(name);
  return printLines(found instanceof JavaClass || found === null ? [] : describe(found));
}

function sourceOf(name: Value): string | null {
  const found = findMapping(cast(name, Sym));
  const definition = found instanceof Var ? definitionOf(found) : undefined;
  return definition ? textOfSpan(definition.form) : null;
}

const publicsOf = (namespace: Namespace): Var[] => namespace.ownVars().filter(({ isPrivate }) => !isPrivate);
const matches = (pattern: Value, text: string): boolean =>
  isTruthy(coreVar('re-find').invoke(coreVar('re-pattern').invoke(pattern), text));

function publicNames(name: Value): Value[] {
  const namespace = currentNamespace().aliases.get(textOf(name)) ?? theNamespace(name);
  return publicsOf(namespace)
    .map((own) => symbol(own.name))
    .sort(compare);
}

function printTrace(error: Throwable, depth: number): null {
  const data = error instanceof ExceptionInfo ? ` ${printString(error.data)}` : '';
  const frames = stackFramesOf(error).slice(0, depth);
  printLines(
    [
      `${error.javaClass.simpleName} ${error.getMessage() ?? ''}${data}`,
      ...frames.map(({ name, location }) => `\t${name} (${location.file}:${location.line})`),
    ],
    ERR,
  );
  if (error.cause) printLines(['Caused by:'], ERR);
  return error.cause && printTrace(error.cause, depth);
}

nativeLibrary('clojure.repl', 'Help for working at the REPL.', ({ defn, defmacro }) => {
  const showDoc = internal(defn('print-doc-of', '[name]', 'The work of doc.', printDoc));
  internal(
    defn('print-doc', '[m]', 'Prints the documentation in the metadata of a var.', (meta: Value): Value => {
      const names = ['ns', 'name'].map((key) => textOf(get(meta, keyword(key))));
      return printLines(documentationLines(names.filter(Boolean).join('/'), meta));
    }),
  );
  internal(
    defn(
      'special-doc',
      '[name]',
      'What the metadata of a special form would be, if it had a var.',
      (name: Value): Value => {
        const special = SPECIAL_FORM_DOCS.get(textOf(name));
        const usage = special && readString(`[(${textOf(name)} ${special.usage.slice(1, -1)})]`);
        return keywordMap({ forms: usage, doc: special?.doc, name, 'special-form': true });
      },
    ),
  );
  const showSource = internal(
    defn('print-source-of', '[name]', 'The work of source.', (name: Value): Value =>
      printLines([sourceOf(name) ?? 'Source not found']),
    ),
  );
  const showNames = internal(
    defn('print-names-of', '[name]', 'The work of dir.', (name: Value): Value =>
      printLines(publicNames(name).map(textOf)),
    ),
  );

  defmacro(
    'doc',
    '[name]',
    'Prints the documentation of a var, namespace, special form or spec.',
    (name) => syntax`(${showDoc} (quote ${name}))`,
  );
  defmacro(
    'source',
    '[n]',
    'Prints the source of a var that was defined in Clojure.',
    (name) => syntax`(${showSource} (quote ${name}))`,
  );
  defmacro(
    'dir',
    '[nsname]',
    'Prints the names of the public vars of a namespace, in order.',
    (name) => syntax`(${showNames} (quote ${name}))`,
  );
  defn('source-fn', '[x]', 'The source of the var that the symbol names, as a string, or nil.', sourceOf);
  defn('dir-fn', '[ns]', 'The names of the public vars of a namespace, in order.', (name: Value): Value =>
    listOf(publicNames(name)),
  );
  defn(
    'apropos',
    '[str-or-pattern]',
    'The qualified names of the public vars whose names hold the text or match the regex.',
    (wanted: Value): Value => {
      const fits = ({ name }: Var): boolean =>
        wanted instanceof Pattern ? matches(wanted, name) : name.includes(textOf(wanted));
      return listOf(
        allNamespaces()
          .flatMap(publicsOf)
          .filter(fits)
          .map(({ fullName }) => symbol(fullName))
          .sort(compare),
      );
    },
  );
  defn(
    'find-doc',
    '[re-string-or-pattern]',
    'Prints the documentation of each var whose name or docstring matches.',
    (pattern: Value): Value => {
      const documented = allNamespaces()
        .flatMap(publicsOf)
        .filter((own) => docOf(own) !== '');
      return printLines(
        documented.filter((own) => matches(pattern, docOf(own)) || matches(pattern, own.name)).flatMap(describe),
      );
    },
  );
  defn('demunge', '[fn-name]', "The Clojure name that a function's class name stands for.", (name: Value): Value =>
    demunge(asString(name)),
  );
  defn(
    'stack-element-str',
    '[el]',
    'A StackTraceElement as text, with a Clojure function under its Clojure name.',
    (element: Value): Value =>
      cast(coreVar('requiring-resolve').invoke(symbol('clojure.main/stack-element-str')), Var).invoke(element),
  );
  defn(
    'root-cause',
    '[t]',
    'The innermost cause of an exception.',
    (error: Value): Value => cast(error, Throwable).rootCause,
  );
  defn(
    'pst',
    '[] [e-or-depth] [e depth]',
    'Prints the stack trace of an exception, by default *e, to at most depth frames.',
    (given: Value = 12, depth: Value = 12): Value => {
      if (given instanceof Throwable) return printTrace(given, toInt(depth));
      const last = coreVar('*e').deref();
      return last instanceof Throwable ? printTrace(last.rootCause, toInt(given)) : null;
    },
  );
});
