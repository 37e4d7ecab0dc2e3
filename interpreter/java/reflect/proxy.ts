/** Objects whose interfaces' methods all go to one function: dynamic proxies, annotations, and adapted functions. */
import {
  becomeInstanceOf,
  boxedAs,
  cast,
  castError,
  closestOverload,
  declareClass,
  declareInterface,
  exception,
  type Fn,
  forwarded,
  illegalArgument,
  invokeMethod,
  isInstance,
  isTruthy,
  type JavaArray,
  JavaClass,
  JavaObject,
  Modifier,
  nextId,
  OBJECT,
  objectArray,
  Overload,
  overloadsIn,
  provide,
  strictParameter,
  subclassPrototype,
  tablesOf,
  type Throwable,
  toThrowable,
  type Value,
} from '../../values';
import { typeCalled } from './declarations';
import { widened } from './invocation';
import { type Member, publicMembers } from './member';

/** It gets and gives Clojure values. */
type Handler = (self: Handled, method: Member, args: Value[]) => Value;

export class Handled extends JavaObject {
  constructor(
    readonly $handle: Handler,
    /** What the handler works from. */
    readonly $subject: unknown,
  ) {
    super();
  }
}

const OBJECT_METHODS = /^(toString|hashCode|equals)$/;

function overloadFor(method: Member): Overload {
  const { name, parameters, type } = method.declared;
  const implementation = (self: Handled, ...args: Value[]): Value => {
    const result = self.$handle(
      self,
      method,
      args.map((arg, at) => boxedAs(arg, parameters[at])),
    );
    if (type === 'void') return null;
    const resultParameter = strictParameter(typeCalled(type));
    return resultParameter.type.kind === 'primitive' ? resultParameter.convert(result) : result;
  };
  return new Overload(`${name}(${parameters.join(', ')}): ${type}`, implementation, () =>
    parameters.map((parameter) => strictParameter(typeCalled(parameter))),
  );
}

/** `bases` has the superclass first. The class overrides the methods that the test picks. */
export function handledClass(
  name: string,
  bases: readonly JavaClass[],
  isHandled: (method: Member) => boolean,
): JavaClass {
  const type = new JavaClass(name, 'class', bases);
  const byName = new Map<string, Overload[]>();
  for (const method of [OBJECT, ...bases.slice(1)].flatMap((base) => publicMembers(base, 'Method'))) {
    const { name: methodName } = method.declared;
    if (!method.is(Modifier.Static | Modifier.Final) && isHandled(method))
      byName.set(methodName, [...(byName.get(methodName) ?? []), overloadFor(method)]);
  }
  type.ownOverloads = (kind, methodName) =>
    kind === 'methods'
      ? (byName.get(methodName) ?? [])
      : tablesOf(type).flatMap((table) => overloadsIn(table[kind], methodName));
  for (const [methodName, overloads] of byName) {
    // Our own code calls methods such as `compare` directly.
    Reflect.set(subclassPrototype(type, Handled.prototype), methodName, function (this: Handled, ...args: Value[]) {
      const fitting = overloads.filter(({ parameterTypes }) => parameterTypes.length === args.length);
      return (closestOverload(fitting, args) ?? overloads[0]).callUnboxed(this, args);
    });
  }
  return type;
}

export const handledInstance = (type: JavaClass, handler: Handler, subject: unknown): JavaObject =>
  becomeInstanceOf(type, new Handled(handler, subject));

function callFunction({ $subject }: Handled, { declared: { type } }: Member, args: Value[]): Value {
  const result = ($subject as Fn)(...args);
  return type === 'boolean' ? isTruthy(result) : result;
}

/** Makes instances of a functional interface from functions. */
export function adapterOf(functional: JavaClass): (f: Fn) => JavaObject {
  let type: JavaClass | undefined;
  const isTheMethod = (method: Member): boolean =>
    method.is(Modifier.Abstract) && !OBJECT_METHODS.test(method.declared.name);
  return (f) =>
    handledInstance(
      (type ??= handledClass(`${functional.name}$$Lambda`, [OBJECT, functional], isTheMethod)),
      callFunction,
      f,
    );
}

provide(declareInterface('java.lang.reflect.InvocationHandler'), () => ({
  methods: forwarded('invoke(Object, java.lang.reflect.Method, Object[]?)'),
}));

provide(declareClass('java.lang.reflect.UndeclaredThrowableException', 'RuntimeException'), () => ({
  methods: { 'getUndeclaredThrowable()': (error: Throwable) => error.cause },
}));

function callInvocationHandler(self: Handled, method: Member, args: Value[]): Value {
  const { type, exceptions } = method.declared;
  let result: Value;
  try {
    result = invokeMethod(self.$subject as Value, 'invoke', self, method, args.length > 0 ? objectArray(args) : null);
  } catch (caught) {
    const error = toThrowable(caught);
    const allowed = ['java.lang.RuntimeException', 'java.lang.Error', ...exceptions];
    throw allowed.some((name) => isInstance(typeCalled(name), error))
      ? error
      : exception('UndeclaredThrowableException', null, error);
  }
  if (type !== 'void' && widened(result, typeCalled(type)) === undefined) throw castError(result, typeCalled(type));
  return result;
}

const PROXY = declareClass('java.lang.reflect.Proxy', 'Serializable');
const proxyClasses: JavaClass[] = [];

function proxyClassFor(given: JavaArray): JavaClass {
  const bases = [PROXY, ...given.toValues().map((type) => cast(type, JavaClass))];
  const wrong = bases.slice(1).find(({ kind }) => kind !== 'interface');
  if (wrong) throw illegalArgument(`${wrong.name} is not an interface`);
  const known = proxyClasses.find(
    (type) => type.bases.length === bases.length && bases.every((base, at) => base === type.bases[at]),
  );
  if (known) return known;
  const type = handledClass(`jdk.proxy1.$Proxy${nextId()}`, bases, () => true);
  const constructors = {
    '(InvocationHandler)': (handler: Value) => handledInstance(type, callInvocationHandler, handler),
  };
  provide(type, () => ({ constructors }));
  proxyClasses.push(type);
  return type;
}

provide(PROXY, () => ({
  staticMethods: {
    'newProxyInstance(Object, Class[], InvocationHandler)': (_loader: Value, interfaces: JavaArray, handler: Value) =>
      handledInstance(proxyClassFor(interfaces), callInvocationHandler, handler),
    'getProxyClass(Object, Class[])': (_loader: Value, interfaces: JavaArray) => proxyClassFor(interfaces),
    'isProxyClass(Class)': (type: JavaClass) => type.superclass === PROXY,
    'getInvocationHandler(Object)': (proxy: Value) => {
      if (proxy instanceof Handled && proxy.$handle === callInvocationHandler) return proxy.$subject as Value;
      throw illegalArgument('not a proxy instance');
    },
  },
}));
