/** `deftype*` and `reify*`. */
import {
  asFn,
  asMeta,
  cast,
  classNamed,
  count,
  currentNamespace,
  type Fn,
  illegalArgument,
  type IPersistentMap,
  type ISeq,
  isLong,
  type JavaClass,
  keyword,
  munge,
  nextId,
  OBJECT,
  registerClass,
  Sym,
  symbol,
  textOf,
  toArray,
  toInt,
  type Value,
} from '../../values';
import { analyzeMethod } from '../analyze/bindings';
import { Local, type Method, type Node } from '../nodes';
import { checkRecordInterface, checkRecordMethod, defineRecordType, isPlaceholder } from './records';
import { resolveClass } from '../analyze/resolve';
import { helperCall, prefixOf, type Scope, siteOf, tagOf } from '../analyze/scope';
import { classOfTag } from '../interop/static-types';
import { INT_METHODS, isMutableField, methodPrefixOf, type MethodShape, type UserObject, UserType } from './user-types';
import { isPrimitiveLong } from '../inline/long-formula';

function interfacesOf(forms: Value): JavaClass[] {
  return toArray(forms).map((form) => {
    if (form === null)
      throw illegalArgument('One of the names that the type implements is a var that holds no protocol');
    const type = resolveClass(form);
    if (type.kind !== 'interface' && type !== OBJECT)
      throw illegalArgument(`only interfaces are supported, had: ${type.name}`);
    return type;
  });
}

/** A clause that shares its arity with another is an overload of its own, with the classes that it hints at. */
function overloadGroups(clauses: readonly Value[][]): [hints: JavaClass[] | undefined, clauses: Value[][]][] {
  const isAlone = ([own]: Value[]): boolean => clauses.filter(([other]) => count(other) === count(own)).length === 1;
  const plain = clauses.filter(isAlone);
  const hintsOf = ([parameters]: Value[]): JavaClass[] =>
    toArray(parameters)
      .slice(1)
      .map((name) => classOfTag(tagOf(name)) ?? OBJECT);
  const hinted = clauses
    .filter((clause) => !isAlone(clause))
    .map((clause): [JavaClass[], Value[][]] => [hintsOf(clause), [clause]]);
  return plain.length > 0 ? [[undefined, plain], ...hinted] : hinted;
}

/** Tells whether the JVM certainly holds the result as a primitive long. */
function isSurelyLong(node: Node): boolean {
  if (node.kind === 'constant') return isLong(node.value);
  if (node.kind === 'local') return textOf(tagOf(node.local.sym)) === 'long';
  if (node.kind !== 'operation' || !isPrimitiveLong(node)) return false;
  return node.primitive === 'long' || node.operands.every(isSurelyLong);
}

/** Where a method gives an int, the JVM checks the range of a primitive long, and cuts any other number short. */
function checkingInt(method: Method, scope: Scope): Method {
  return isSurelyLong(method.body)
    ? { ...method, body: helperCall(siteOf(null, scope), toInt, [method.body]) }
    : method;
}

/** One function for each name, with all its arities, and one for each overload that only its hints tell apart. */
function analyzeMethods(
  userType: UserType,
  forms: readonly Value[],
  scope: Scope,
  fields: readonly Sym[],
): [MethodShape[], Node[]] {
  const clausesByName = new Map<string, Value[][]>();
  for (const form of forms) {
    const [written = null, ...clause] = toArray(form);
    const name = munge(cast(written, Sym).name);
    clausesByName.set(name, [...(clausesByName.get(name) ?? []), clause]);
  }
  const fieldLocals = (self: Local): Local[] =>
    fields.map((field, at) =>
      Object.assign(new Local(field, 'value', `${self.code}.$${at}`), { isAssignable: isMutableField(field) }),
    );
  const shapes: MethodShape[] = [];
  const functions = [...clausesByName].flatMap(([name, clauses]) => {
    const owner = { name: methodPrefixOf(userType.type) + name };
    return overloadGroups(clauses).map(([hints, group]): Node => {
      const givesInt = INT_METHODS.includes(name) && !userType.isOwnInterfaceMethod(name);
      const methods = group
        .map((clause) => analyzeMethod(clause, { ...scope, owner }, fieldLocals))
        .map((method) => (givesInt ? checkingInt(method, scope) : method));
      shapes.push({ name, counts: methods.map(({ parameters }) => parameters.length), hints });
      return { kind: 'fn', name: owner.name, self: null, methods, site: siteOf(null, scope), held: 'value' };
    });
  });
  for (const shape of shapes) userType.checkMethod(shape);
  userType.declareMethods(shapes);
  return [shapes, functions];
}

/** `(deftype* ns/Name ns.Name [fields] :implements [interfaces] methods...)`. The class exists from here on. */
export function analyzeDeftype(
  [, className = null, fieldForms = null, ...rest]: Value[],
  scope: Scope,
  form: ISeq,
): Node {
  const { name } = cast(className, Sym);
  const fields = toArray(fieldForms).map((field) => cast(field, Sym));
  const interfaceForms = rest[0] === keyword('implements') ? rest.splice(0, 2)[1] : null;
  const interfaces = interfacesOf(interfaceForms);
  const isRecord = interfaces.includes(classNamed('IRecord'));
  if (isRecord)
    toArray(interfaceForms).forEach((written, at) =>
      checkRecordInterface(name, interfaces[at], written, interfaces.slice(at + 1)),
    );
  const userType = isRecord ? defineRecordType(name, interfaces, fields) : new UserType(name, interfaces, fields);
  currentNamespace().importClass(registerClass(userType.type));
  const [placeholders, methods] = [rest.filter(isPlaceholder), rest.filter((method) => !isPlaceholder(method))];
  const [shapes, functions] = analyzeMethods(userType, methods, scope, fields);
  for (const method of methods) checkRecordMethod(userType, method, placeholders);
  const install = (...bodies: Value[]): null => {
    shapes.forEach((shape, at) => userType.install(shape, asFn(bodies[at])));
    return null;
  };
  return helperCall(siteOf(form, scope), install, functions);
}

/** The class is made once. Each instance holds its own closures, and its metadata in the last field. */
export function analyzeReify([interfaceForms = null, ...methodForms]: Value[], scope: Scope, form: ISeq): Node {
  const interfaces = interfacesOf(interfaceForms);
  const name = `${prefixOf(scope.owner)}$reify__${nextId()}`;
  const userType = new UserType(name, [...interfaces, classNamed('IObj')], [symbol('__methods'), symbol('__meta')]);
  const [shapes, functions] = analyzeMethods(userType, methodForms, scope, []);
  const closuresOf = (self: Value): Fn[] => (self as UserObject).$0 as unknown as Fn[];
  const create = (closures: Fn[], meta: IPersistentMap | null): Value =>
    userType.create(closures as unknown as Value, meta);
  userType.install({ name: 'meta', counts: [0] }, (self) => (self as UserObject).$1);
  userType.install({ name: 'withMeta', counts: [1] }, (self, meta) => create(closuresOf(self), asMeta(meta)));
  shapes.forEach((shape, at) => userType.install(shape, (self, ...args) => closuresOf(self)[at](self, ...args)));
  return helperCall(siteOf(form, scope), (...closures: Fn[]) => create(closures, null), functions);
}
