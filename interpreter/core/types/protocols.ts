/** A protocol is a map, as on the JVM. Its functions look a class up once, and remember the answer. */
import { classCalled } from '../../compiler/analyze/resolve';
import { tagOf } from '../../compiler/analyze/scope';
import { Script } from '../../compiler/emit/script';
import { declareFacts } from '../../compiler/facts';
import { defineInterface, userTypeOf } from '../../compiler/types/user-types';
import { coreFunction } from '../../java/clojure/core-aliases';
import {
  arrayMapOf,
  asFn,
  asMap,
  assoc,
  cast,
  classOf,
  conjEntries,
  contains,
  count,
  currentNamespace,
  EMPTY_MAP,
  first,
  type Fn,
  functionOf,
  gensym,
  get,
  illegalArgument,
  invokeMethod,
  type IPersistentMap,
  type ISeq,
  isInstance,
  isSeq,
  isTruthy,
  isVector,
  JavaClass,
  keys,
  keyword,
  Keyword,
  keywordMap,
  listOf,
  mapOf,
  metaOf,
  munge,
  nextId,
  program,
  registerClass,
  type Slot,
  Sym,
  symbol,
  textOf,
  toArray,
  unrecorded,
  type Value,
  Var,
  vectorOf,
} from '../../values';
import { defmacro, defn, internal } from '../declare';
import { withMoreMeta } from '../macros/defining';
import { pairsOf, syntax } from '../template';

const [IMPLS, ON_INTERFACE, VAR] = ['impls', 'on-interface', 'var'].map(keyword);

/** Each of these functions clears the dispatch cache of one protocol function. */
const cacheClearers = new WeakMap<JavaClass, (() => void)[]>();

export function interfaceOf(protocol: Value): JavaClass | null {
  const type = get(protocol, ON_INTERFACE);
  return type instanceof JavaClass ? type : null;
}

/** Finds the map of functions that `extend` gave for the class, or for its nearest supertype. */
function extensionFor(protocol: Value, type: JavaClass | null): Value {
  const impls = get(protocol, IMPLS);
  if (type === null) return get(impls, null);
  let nearest: JavaClass | undefined;
  // An interface may come after its own supertype, which a superclass implements.
  for (const candidate of type.lineage)
    if (get(impls, candidate) !== null && (!nearest || nearest.isAssignableFrom(candidate))) nearest = candidate;
  return nearest ? get(impls, nearest) : null;
}

/** Each protocol function gets code of its own, so that V8 learns the types that it meets and inlines their methods. */
function dispatcher(property: string, given: number, implementationFor: (target: Value) => Fn): Fn {
  const args = Array.from({ length: given }, (_, at) => `a${at}`);
  const script = new Script();
  const body = `return (a0!==null&&a0[${script.refer(property)}]||${script.refer(implementationFor)}(a0))(${args.join(',')})`;
  return script.runAsFunction('dispatch', args, body);
}

function protocolFunction(
  protocol: Var,
  type: JavaClass,
  name: Sym,
  counts: number[],
  viaMetadata: boolean,
): [Fn, Fn[]] {
  const method = munge(name.name);
  const cache = new Map<JavaClass | null, Fn>();
  // A type that the program defines also caches its method on its prototype, where V8 finds it at once.
  const property = `${name.fullName} ${nextId()}`;
  const keepOnPrototype = (own: JavaClass | null, found: Fn | undefined): void => {
    const prototype = own && userTypeOf(own)?.prototype;
    if (prototype) Reflect.set(prototype, property, found);
  };
  cacheClearers.get(type)?.push(() => {
    for (const own of cache.keys()) keepOnPrototype(own, undefined);
    cache.clear();
  });

  const resolve = (own: JavaClass | null): Fn => {
    if (own && type.isAssignableFrom(own))
      return userTypeOf(own)?.methods.get(method) ?? ((target, ...args) => invokeMethod(target, method, ...args));
    const extended = get(extensionFor(protocol.root, own), keyword(name.name));
    const missing: Fn = () => {
      const where = `protocol: ${protocol.toString()} found for class: ${own?.name ?? 'nil'}`;
      throw illegalArgument(`No implementation of method: :${name.name} of ${where}`);
    };
    const found = extended === null ? missing : asFn(extended);
    return viaMetadata ? (...args) => asFn(get(metaOf(args[0]), name, found))(...args) : found;
  };
  const implementationFor = (target: Value): Fn => {
    const own = target === null ? null : classOf(target);
    let found = cache.get(own);
    if (!found) {
      cache.set(own, (found = resolve(own)));
      keepOnPrototype(own, found);
    }
    return found;
  };

  const arities: Fn[] = [];
  for (const given of counts) arities[given] = dispatcher(property, given, implementationFor);
  return [functionOf(name.fullName, arities), arities];
}

export interface Signature {
  readonly name: Sym;
  readonly arglists: Value[];
  readonly doc: Value;
}

/** The callers may be in namespaces that do not import the class. */
function resolvedHintOf(name: Sym): Value {
  const hint = tagOf(name);
  const type = hint instanceof Sym ? classCalled(hint.fullName) : null;
  return type ? symbol(type.name) : hint;
}

/** Gives the var its protocol, and defines the protocol's functions beside it. */
export function defineProtocol(target: Var, signatures: readonly Signature[], options: IPersistentMap): void {
  const namespace = target.namespace ?? currentNamespace();
  const className = `${munge(namespace.name)}.${munge(target.name)}`;
  const shapes = signatures.map(({ name, arglists }): [string, number[]] => [
    munge(name.name),
    arglists.map((list) => count(list) - 1),
  ]);
  const type = registerClass(defineInterface(className, new Map(shapes)));
  cacheClearers.set(type, []);
  const viaMetadata = isTruthy(options.valAt(keyword('extend-via-metadata')));
  const sigs = signatures.flatMap(({ name, arglists, doc }) => {
    const description = conjEntries(
      name.meta() ?? EMPTY_MAP,
      keywordMap({ tag: resolvedHintOf(name), name, arglists: listOf(arglists), doc }),
    );
    const [root, arities] = protocolFunction(
      target,
      type,
      new Sym(namespace.name, name.name),
      arglists.map(count),
      viaMetadata,
    );
    const method = namespace.intern(name.name);
    method.builtIn = { root, arities };
    declareFacts(method, { afterRedefinition: (...args) => (isInstance(type, args[0]) ? root : method.fn)(...args) });
    method.bindRoot(root).resetMeta(conjEntries(description, keywordMap({ protocol: target, ns: namespace })));
    return [keyword(name.name), description];
  });
  const methodMap = mapOf(signatures.flatMap(({ name }) => [keyword(name.name), keyword(name.name)]));
  const parts = {
    on: symbol(className),
    'on-interface': type,
    sigs: mapOf(sigs),
    var: target,
    'method-map': methodMap,
    // Libraries read its keys to find the protocol's vars. Our functions keep no cache that a builder would need.
    'method-builders': mapOf(
      signatures.flatMap(({ name }) => {
        const method = namespace.intern(name.name);
        return [method, coreFunction('constantly')(method.root)];
      }),
    ),
  };
  target.bindRoot(conjEntries(options, keywordMap(parts)));
}

function signatureOf(form: Value, protocol: Value): Signature {
  const [written = null, ...rest] = toArray(form);
  const name = cast(written, Sym);
  const arglists = rest.filter(isVector);
  if (arglists.length === 0 || arglists.some((list) => list.count() === 0)) {
    throw illegalArgument(
      `Definition of function ${name.name} in protocol ${textOf(protocol)} must take at least one arg.`,
    );
  }
  return { name, arglists, doc: rest.find((item) => typeof item === 'string') ?? null };
}

const installProtocol = internal(
  defn(
    'install-protocol',
    '[v signatures options]',
    'The work of defprotocol.',
    (target: Value, forms: Value, options: Value): Value => {
      defineProtocol(
        cast(target, Var),
        toArray(forms).map((form) => signatureOf(form, target)),
        asMap(options),
      );
      return null;
    },
  ),
);

defmacro(
  'defprotocol',
  '[name & opts+sigs]',
  'Defines functions that dispatch on the type of their first argument. Each is written (name [this args] ... "doc"). Types join by deftype, defrecord, reify or extend.',
  (written, ...forms) => {
    const name = cast(written, Sym);
    let doc = keywordMap({});
    let options: IPersistentMap = doc;
    // The docstring may come before, between or after the options.
    while (forms[0] instanceof Keyword || typeof forms[0] === 'string') {
      if (typeof forms[0] === 'string') {
        doc = keywordMap({ doc: forms[0] });
        forms.unshift(keyword('doc'));
      }
      options = options.assoc(forms[0], forms.splice(0, 2)[1]);
    }
    const names = forms.map((form) => signatureOf(form, name).name);
    const repeated = names.find((one, at) => names.findIndex((other) => other.equals(one)) < at);
    if (repeated)
      throw illegalArgument(
        `Function ${repeated.name} in protocol ${name.name} was redefined. Specify all arities in single definition.`,
      );
    return syntax`(do (def ${withMoreMeta(name, doc)}) ${names.map((method) => syntax`(def ${method})`)}
    (${installProtocol} (var ${name}) (quote ${listOf(forms)}) (quote ${options})) (quote ${name}))`;
  },
);

function extensionSlot(protocol: Var, own: JavaClass, type: Value): Slot<Value | undefined> {
  const extensions = (): IPersistentMap => asMap(get(protocol.root, IMPLS) ?? EMPTY_MAP);
  return {
    subject: own,
    key: textOf(type),
    home: protocol.home,
    read: () => (contains(extensions(), type) ? extensions().valAt(type) : undefined),
    write(held) {
      const changed = held === undefined ? extensions().without(type) : extensions().assoc(type, held);
      protocol.bindRoot(assoc(protocol.root, IMPLS, changed));
      for (const clear of cacheClearers.get(own) ?? []) clear();
    },
  };
}

export function extend(type: Value, protocol: Value, functions: Value): void {
  const own = interfaceOf(protocol);
  if (!own) throw illegalArgument(`${textOf(protocol)} is not a protocol`);
  const target = cast(get(protocol, VAR), Var);
  if (type !== null && own.isAssignableFrom(cast(type, JavaClass))) {
    throw illegalArgument(
      `${textOf(type)} already directly implements ${own.toString()} for protocol:${target.toString()}`,
    );
  }
  const slot = extensionSlot(target, own, type);
  const before = slot.read();
  unrecorded(() => slot.write(functions));
  program.observer?.changed(slot, before);
}

defn(
  'extend',
  '[atype & proto+mmaps]',
  'Makes a class, or nil, take part in protocols. Each protocol is followed by a map from keywords to functions.',
  (type: Value, rest: ISeq | null): Value => {
    for (const [protocol, functions] of pairsOf(toArray(rest))) extend(type, protocol, functions);
    return null;
  },
);

defn(
  '-reset-methods',
  '[protocol]',
  "Makes a protocol's functions look each class up afresh, after a program has changed the protocol's :impls.",
  (protocol: Value): Value => {
    for (const clear of cacheClearers.get(cast(get(protocol, ON_INTERFACE), JavaClass)) ?? []) clear();
    return null;
  },
);

/** The generated name shows in stack traces. The body cannot refer to it, so a call of the method still dispatches. */
const methodName = (name: Value): Sym => gensym(`${cast(name, Sym).name}__`);

/** Groups each name with the lists that follow it. */
function groupsOf(forms: readonly Value[]): [Value, Value[]][] {
  const groups: [Value, Value[]][] = [];
  for (const form of forms) {
    if (isSeq(form) && groups.length > 0) groups[groups.length - 1][1].push(form);
    else groups.push([form, []]);
  }
  return groups;
}

/** Puts the class as a type hint on the first parameter of each clause. As on the JVM, a hint on the result is dropped. */
function withTargetHint(clauses: Value[], type: Value): Value[] {
  const [parameters = null, ...body] = clauses;
  if (!isVector(parameters))
    return clauses.map((one) => (isSeq(one) ? syntax`(${withTargetHint(toArray(one), type)})` : one));
  const target = first(parameters);
  if (type === null || !(target instanceof Sym) || target.name === '&') return clauses;
  return [vectorOf(toArray(parameters)).assocN(0, withMoreMeta(target, keywordMap({ tag: type }))), ...body];
}

defmacro(
  'extend-type',
  '[t & specs]',
  'Makes one type take part in protocols. Each protocol is followed by its functions, written as in letfn.',
  (type, ...specs) => {
    const functionsOf = (methods: Value[]): Value =>
      arrayMapOf(
        methods
          .map(toArray)
          .flatMap(([name, ...tail]) => [
            keyword(cast(name, Sym).name),
            syntax`(fn ${methodName(name)} ${withTargetHint(tail, type)})`,
          ]),
      );
    return syntax`(extend ${type} ${groupsOf(specs).flatMap(([protocol, methods]) => [protocol, functionsOf(methods)])})`;
  },
);

defmacro(
  'extend-protocol',
  '[p & specs]',
  'Makes several types take part in one protocol. Each type is followed by its functions, written as in letfn.',
  (protocol, ...specs) =>
    syntax`(do ${groupsOf(specs).map(([type, methods]) => syntax`(extend-type ${type} ${protocol} ${methods})`)})`,
);

export function implementationOf(protocol: Value, x: Value): Value {
  return isInstance(cast(get(protocol, ON_INTERFACE), JavaClass), x)
    ? x
    : extensionFor(protocol, x === null ? null : classOf(x));
}

defn(
  'satisfies?',
  '[protocol x]',
  'Whether the type of x takes part in the protocol.',
  (protocol: Value, x: Value): Value => implementationOf(protocol, x) !== null,
);
defn(
  'extends?',
  '[protocol atype]',
  'Whether this very class implements the protocol or was extended to it.',
  (protocol: Value, type: Value): Value =>
    (type instanceof JavaClass && interfaceOf(protocol)?.isAssignableFrom(type)) ||
    get(get(protocol, IMPLS), type) !== null,
);
defn('extenders', '[protocol]', 'The classes that extend was used on for this protocol.', (protocol: Value): Value =>
  keys(get(protocol, IMPLS)),
);
defn(
  'find-protocol-impl',
  '[protocol x]',
  'x if its type implements the protocol itself, or else the map of functions that extends it, or nil.',
  implementationOf,
);
defn(
  'find-protocol-method',
  '[protocol methodk x]',
  'The function that was given to extend for this method and the type of x, or nil.',
  (protocol: Value, key: Value, x: Value): Value => get(implementationOf(protocol, x), key),
);
