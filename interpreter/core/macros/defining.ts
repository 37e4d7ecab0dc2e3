/** The macros that make functions and define vars. */
import { evaluate } from '../../compiler/evaluate';
import { setSpan, spanOf } from '../../reader/spans';
import {
  cast,
  conjEntries,
  EMPTY_MAP,
  gensym,
  get,
  type IPersistentMap,
  isMap,
  isSeq,
  isVector,
  keywordMap,
  keyword,
  list,
  listOf,
  metaOf,
  Sym,
  symbol,
  toArray,
  type Value,
  vectorOf,
  withMeta,
} from '../../values';
import { defmacro } from '../declare';
import { malformed, syntax } from '../template';
import { bindingProblem } from './destructure';

/** Splits the forms into arities, each a parameter vector followed by its body. */
function aritiesOf(macro: string, forms: Value[]): Value[][] {
  const [start = null] = forms;
  const arities = isVector(start) ? [forms] : forms.map((form) => (isSeq(form) ? toArray(form) : [form]));
  if (arities.length === 0) throw malformed(macro, `${macro} needs a vector of parameters`, null);
  for (const [at, [parameters = null]] of arities.entries()) {
    if (!isVector(parameters) || (!isVector(start) && !isSeq(forms[at]))) {
      throw malformed(macro, `${macro} needs a vector of parameters before its body`, forms[at]);
    }
    const problem = bindingProblem(parameters);
    if (problem) throw malformed(macro, ...problem);
  }
  return arities;
}

function withConditions(parameters: Value, forms: Value[]): Value[] {
  const hasMap = forms.length > 1 && isMap(forms[0]);
  const conditions = hasMap ? forms[0] : metaOf(parameters);
  const [pre, post] = ['pre', 'post'].map((key) =>
    toArray(get(conditions, keyword(key))).map((test) => syntax`(assert ${test})`),
  );
  const body = hasMap ? forms.slice(1) : forms;
  return [...pre, ...(post.length === 0 ? body : [syntax`(let [% (do ${body})] ${post} %)`])];
}

/** Moves destructuring from the parameters into the body, so that all parameters are symbols. */
export function plainArity(parameters: Value, body: Value[]): Value[] {
  const patterns = toArray(parameters);
  if (patterns.every((pattern) => pattern instanceof Sym)) return [parameters, ...body];
  const names = patterns.map((pattern) => (pattern instanceof Sym ? pattern : gensym('p__')));
  const unpacking = patterns.flatMap((pattern, at) => (pattern === names[at] ? [] : [pattern, names[at]]));
  return [vectorOf(names).withMeta(metaOf(parameters)), syntax`(let [${unpacking}] ${body})`];
}

defmacro(
  'fn',
  '[name? [params*] exprs*] [name? ([params*] exprs*) +]',
  'A function. Parameters may destructure, and a map of :pre and :post conditions may start a body. The name is seen only inside.',
  function (...forms) {
    const name = forms[0] instanceof Sym ? forms.splice(0, 1) : [];
    const arities = aritiesOf('fn', forms).map(([parameters, ...body]) =>
      listOf(plainArity(parameters, withConditions(parameters, body))),
    );
    return withMeta(syntax`(fn* ${name} ${arities})`, metaOf(this.form));
  },
);

export function withMoreMeta(name: Sym, ...more: Value[]): Sym {
  const marked = name.withMeta(more.reduce<IPersistentMap>(conjEntries, name.meta() ?? EMPTY_MAP));
  const span = spanOf(name);
  if (span) setSpan(marked, span);
  return marked;
}

/** Takes a docstring and an attribute map off the front of `forms`. */
export function takeAttributes(forms: Value[]): IPersistentMap {
  const doc = keywordMap({ doc: typeof forms[0] === 'string' ? forms.shift() : undefined });
  return isMap(forms[0] ?? null) ? conjEntries<IPersistentMap>(doc, forms.shift() ?? null) : doc;
}

function definition(macro: string, name: Value, forms: Value[], hidden: Value[] = []): Value {
  if (!(name instanceof Sym) || name.namespace !== null) throw malformed(macro, `${macro} needs a name first`, name);
  const attributes = takeAttributes(forms);
  const trailing = !isVector(forms[0] ?? null) && isMap(forms.at(-1) ?? null) ? forms.splice(-1) : [];
  const arities = aritiesOf(macro, forms);
  const arglists = keywordMap({ arglists: syntax`(quote ${listOf(arities.map(([parameters]) => parameters))})` });
  const clauses = arities.map(([parameters, ...body]) =>
    list(vectorOf([...hidden, ...toArray(parameters)]).withMeta(metaOf(parameters)), ...body),
  );
  return syntax`(def ${withMoreMeta(name, arglists, attributes, ...trailing)} (fn ${clauses}))`;
}

const DEFINITION =
  '[name doc-string? attr-map? [params*] prepost-map? body] [name doc-string? attr-map? ([params*] prepost-map? body) + attr-map?]';

defmacro(
  'defn',
  DEFINITION,
  'Defines a function in the current namespace. The docstring and attributes go on its var.',
  (name, ...forms) => definition('defn', name, forms),
);

defmacro(
  'defn-',
  '[name & decls]',
  'Like defn, for a function that other namespaces cannot refer to.',
  (name, ...forms) =>
    definition('defn-', name instanceof Sym ? withMoreMeta(name, keywordMap({ private: true })) : name, forms),
);

defmacro(
  'defmacro',
  DEFINITION.replaceAll(' prepost-map?', ''),
  'Defines a macro: a function that gets its arguments as unevaluated forms and returns the form to compile.',
  (name, ...forms) =>
    syntax`(do ${definition('defmacro', name, forms, [symbol('&form'), symbol('&env')])} (. (var ${name}) setMacro) (var ${name}))`,
);

defmacro(
  'defonce',
  '[name expr]',
  'Like def, unless the var has a value already. Then expr is not evaluated.',
  (name, init) => {
    // The mark tells the record of what is loaded that the var must outlast a Reload.
    const declaration = withMeta(syntax`(def ${name})`, keywordMap({ defonce: true }));
    return syntax`(let [v# ${declaration}] (when-not (. v# hasRoot) (def ${name} ${init})))`;
  },
);

defmacro(
  'declare',
  '[& names]',
  'Makes vars with no value yet, so that code can refer to what is defined further down.',
  (...names) =>
    syntax`(do ${names.map((name) => syntax`(def ${withMoreMeta(cast(name, Sym), keywordMap({ declared: true }))})`)})`,
);

defmacro(
  'definline',
  '[name & decl]',
  'Defines a function from a body that, like that of a macro, returns its code.',
  (name, ...forms) => {
    const [parameters, code] = forms.splice(forms.findIndex(isVector));
    const expander = syntax`(fn ${parameters} ${code})`;
    const body = evaluate(syntax`(apply ${expander} (quote ${parameters}))`);
    const inlined = name instanceof Sym ? withMoreMeta(name, keywordMap({ inline: expander })) : name;
    return syntax`(defn ${inlined} ${forms} ${parameters} ${body})`;
  },
);

defmacro(
  'defstruct',
  '[name & keys]',
  'Defines a struct basis with these keys.',
  (name, ...keys) => syntax`(def ${name} (create-struct ${keys}))`,
);

defmacro(
  'memfn',
  '[name & args]',
  'A function that calls the Java method name on its first argument.',
  (name, ...args) => syntax`(fn [target# ${args}] (. target# (${name} ${args})))`,
);
