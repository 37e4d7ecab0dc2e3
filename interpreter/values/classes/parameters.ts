/** Which values fit a parameter of a Java member, and what they are converted to. */
import {
  asFn,
  BoxedNumber,
  castError,
  Char,
  classNamed,
  classOf,
  Double,
  isBoolean,
  isInstance,
  isInvokable,
  isNumber,
  type JavaClass,
  loadModulesFor,
  NarrowInt,
  OBJECT,
  toBoolean,
  toByte,
  toDouble,
  toInt,
  toLong,
  toShort,
  type Value,
} from '..';

export const enum Fit {
  None,
  /** Only if the method has no other overload, as when a double is given for an int. */
  Forced,
  Widened,
  Close,
  Exact,
}

export interface Parameter {
  readonly type: JavaClass;
  readonly fit: (value: Value) => Fit;
  readonly convert: (value: Value) => Value;
}

type Rules = Omit<Parameter, 'type'>;

function wholeNumber(convert: Rules['convert'], boxName: string): Rules {
  const fit = (value: Value): Fit => {
    if (typeof value === 'number' || typeof value === 'bigint') return convert === toLong ? Fit.Exact : Fit.Close;
    if (!isNumber(value)) return Fit.None;
    if (classOf(value).name === boxName) return Fit.Exact;
    return !(value instanceof BoxedNumber) || value instanceof NarrowInt ? Fit.Close : Fit.Forced;
  };
  return { fit, convert };
}

function floatingNumber(convert: Rules['convert'], boxName: string): Rules {
  const fit = (value: Value): Fit => {
    if (value instanceof Double) return value.javaClass.name === boxName ? Fit.Exact : Fit.Close;
    return isNumber(value) ? Fit.Forced : Fit.None;
  };
  return { fit, convert };
}

const same = (value: Value): Value => value;

const PRIMITIVE_RULES: Readonly<Record<string, Rules>> = {
  long: wholeNumber(toLong, 'java.lang.Long'),
  int: wholeNumber(toInt, 'java.lang.Integer'),
  short: wholeNumber(toShort, 'java.lang.Short'),
  byte: wholeNumber(toByte, 'java.lang.Byte'),
  double: floatingNumber(toDouble, 'java.lang.Double'),
  float: floatingNumber((value) => Math.fround(toDouble(value)), 'java.lang.Float'),
  char: { fit: (value) => (value instanceof Char ? Fit.Exact : Fit.None), convert: same },
  boolean: { fit: (value) => (isBoolean(value) ? Fit.Exact : Fit.None), convert: toBoolean },
};

function referenceFit(type: JavaClass, takesFunctions: boolean): Rules['fit'] {
  if (type === OBJECT) return () => Fit.Widened;
  return (value) => {
    if (value === null) return Fit.Widened;
    if (isInstance(type, value)) return classOf(value) === type ? Fit.Exact : Fit.Close;
    return takesFunctions && isInvokable(value) ? Fit.Close : Fit.None;
  };
}

/** For a type as a table's signature writes it. */
export function tableParameter(declared: string): Parameter {
  const type = classNamed(declared.replace('?', ''));
  if (type.kind === 'primitive') return { type, ...PRIMITIVE_RULES[type.name] };
  const refuseNil = (value: Value): Value => {
    if (value === null) throw castError(null, type);
    return value;
  };
  return {
    type,
    fit: referenceFit(type, /^java\.(util\.function\.|io\.File(name)?Filter)/.test(type.name)),
    convert: type === OBJECT || declared.endsWith('?') ? same : refuseNil,
  };
}

/** For a member that takes nil, and needs a real instance where a function is given for a functional interface. */
export function strictParameter(type: JavaClass): Parameter {
  if (type.kind === 'primitive') return { type, ...PRIMITIVE_RULES[type.name] };
  if (type.kind === 'interface') loadModulesFor('members', type.name);
  const { fromFunction } = type;
  const convert = (value: Value): Value =>
    fromFunction && value !== null && !isInstance(type, value) ? fromFunction(asFn(value)) : value;
  return { type, fit: referenceFit(type, fromFunction !== null), convert: fromFunction ? convert : same };
}

const BOX_NAMES: Readonly<Record<string, string | undefined>> = { char: 'Character', boolean: 'Boolean' };

export function checkFit({ type, fit }: Parameter, value: Value): void {
  if (fit(value) === Fit.None)
    throw castError(value, type.kind === 'primitive' ? (BOX_NAMES[type.name] ?? 'Number') : type);
}

export function checkedArgument(parameter: Parameter, value: Value): Value {
  checkFit(parameter, value);
  return parameter.convert(value);
}
