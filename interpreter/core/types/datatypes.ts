/** `deftype`, `defrecord`, `reify` and `definterface`. */
import { findMapping, resolveClass } from '../../compiler/analyze/resolve';
import { tagOf } from '../../compiler/analyze/scope';
import { recordParts } from '../../compiler/types/records';
import { defineInterface } from '../../compiler/types/user-types';
import {
  arrayMapOf,
  cast,
  count,
  currentNamespace,
  exception,
  findPrimitiveClass,
  get,
  illegalArgument,
  isSeq,
  isVector,
  JavaClass,
  Keyword,
  keyword,
  list,
  metaOf,
  munge,
  registerClass,
  Sym,
  symbol,
  textOf,
  toArray,
  type Value,
  Var,
  vectorOf,
  withMeta,
} from '../../values';
import { defmacro, defn, internal } from '../declare';
import { plainArity } from '../macros/defining';
import { syntax } from '../template';
import { interfaceOf } from './protocols';

/** Resolves the name of a protocol to its interface. Any other var gives nil, which libraries with abstract types look for. */
export function baseFor(form: Value): Value {
  const found = form instanceof Sym ? findMapping(form) : null;
  return found instanceof Var ? interfaceOf(found.deref()) : form;
}

/** Splits the specs into interfaces and methods, and leaves out any options before them. */
function partsOf(specs: Value[]): [Value[], Value[]] {
  while (specs[0] instanceof Keyword) specs.splice(0, 2);
  const methods = specs.filter(isSeq).map((method) => {
    const [name = null, parameters = null, ...body] = toArray(method);
    if (!isVector(parameters))
      throw illegalArgument(
        `The method ${textOf(name)} needs a vector of parameters. Write each arity as a method of its own.`,
      );
    return list(name, ...plainArity(parameters, body));
  });
  return [specs.filter((spec) => !isSeq(spec)).map(baseFor), methods];
}

const classNameFor = (name: string): Sym => symbol(`${currentNamespace().name.replaceAll('-', '_')}.${name}`);

function typeDefinition(written: Value, fields: Value, specs: Value[], marker: string): Value {
  const { name } = cast(written, Sym);
  if (!isVector(fields)) throw exception('AssertionError', 'No fields vector given.');
  const names = toArray(fields);
  const wrong = names.filter((field) => !(field instanceof Sym));
  if (wrong.length > 0) {
    throw exception(
      'AssertionError',
      `defrecord and deftype fields must be symbols, ${classNameFor(name).name} had: ${wrong.map(textOf).join(', ')}`,
    );
  }
  const [interfaces, methods] = partsOf(specs);
  const className = classNameFor(name);
  const isRecord = marker === 'IRecord';
  const [ownInterfaces, ownMethods] = isRecord ? recordParts() : [[symbol(`clojure.lang.${marker}`)], []];
  const [positional, fromMap] = [symbol(`->${name}`), symbol(`map->${name}`)];
  const parameters = names.map((field) => withMeta(field, null));
  const factory =
    names.length > 20
      ? syntax`([& values#] (let [${vectorOf(parameters)} values#] (new ${className} ${parameters})))`
      : syntax`([${parameters}] (new ${className} ${parameters}))`;
  const mapFactory = syntax`(defn ${fromMap} ${`Makes a ${name} from a map with keywords for its fields.`} [m] (. ${className} create (if (map? m) m (into {} m))))`;
  return syntax`(do (declare ${isRecord ? [positional, fromMap] : [positional]})
    (deftype* ${new Sym(currentNamespace().name, name)} ${className} ${fields}
      :implements [${interfaces} ${ownInterfaces}] ${methods} ${ownMethods})
    (defn ${positional} ${`Makes a ${name} from its fields, in order.`} ${factory})
    ${isRecord ? [mapFactory] : []}
    ${className})`;
}

defmacro(
  'deftype',
  '[name [& fields] & opts+specs]',
  'Defines a class with these fields, and ->Name to make one. Each protocol or interface is followed by its methods, in which the fields are locals.',
  (name, fields, ...specs) => typeDefinition(name, fields, specs, 'IType'),
);

defmacro(
  'defrecord',
  '[name [& fields] & opts+specs]',
  'Like deftype, for a class that is also a map with its fields as keys. Defines ->Name and map->Name.',
  (name, fields, ...specs) => typeDefinition(name, fields, specs, 'IRecord'),
);

defmacro(
  'reify',
  '[& opts+specs]',
  'An object that implements protocols and interfaces, each followed by its methods. The methods see the locals around them.',
  function (...specs) {
    const [interfaces, methods] = partsOf(specs);
    return withMeta(syntax`(reify* [${interfaces}] ${methods})`, metaOf(this.form));
  },
);

const installInterface = internal(
  defn(
    'install-interface',
    '[name signatures]',
    'The work of definterface.',
    (name: Value, signatures: Value): Value => {
      const methods = new Map<string, number[]>();
      const results = new Map<string, string>();
      for (const [written, parameters = null] of toArray(signatures).map(toArray)) {
        const method = munge(textOf(written));
        methods.set(method, [...(methods.get(method) ?? []), count(parameters)]);
        if (tagOf(written) !== null) results.set(`${method}/${count(parameters)}`, textOf(tagOf(written)));
      }
      return currentNamespace().importClass(registerClass(defineInterface(textOf(name), methods, results)));
    },
  ),
);

defmacro(
  'definterface',
  '[name & sigs]',
  'Defines a Java interface. Each method is written (name [args]), without this.',
  (name, ...signatures) =>
    syntax`(${installInterface} (quote ${classNameFor(cast(name, Sym).name)}) (quote ${list(...signatures)}))`,
);

defmacro(
  'gen-interface',
  '[& options]',
  'Defines the Java interface :name. It has the :methods, each [name [parameter-types] result-type], and those of the interfaces in :extends.',
  (...pairs) => {
    const option = (key: string): Value => get(arrayMapOf(pairs), keyword(key));
    const methods = new Map<string, number[]>();
    const results = new Map<string, string>();
    for (const [name, parameters = null, result = null] of toArray(option('methods')).map(toArray)) {
      methods.set(textOf(name), [...(methods.get(textOf(name)) ?? []), count(parameters)]);
      const typeName = result instanceof JavaClass ? result.name : textOf(result);
      if (findPrimitiveClass(typeName)) results.set(`${textOf(name)}/${count(parameters)}`, typeName);
    }
    const bases = toArray(option('extends')).map(resolveClass);
    return registerClass(defineInterface(textOf(option('name')), methods, results, bases));
  },
);
