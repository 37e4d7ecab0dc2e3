/** What the tables of the driver's classes share. */
import {
  checkedCast,
  chooseOverload,
  classNamed,
  type Declaration,
  type Implementation,
  isInstance,
  type JavaClass,
  jdkRecordNamed,
  Modifier,
  overloadsIn,
  provide,
  type Value,
} from '../../../values';
import { notSupported } from '../exceptions';

export type Methods = Record<string, Implementation>;

/** Methods with no parameters whose answers never change. */
export function fixedAnswers(answers: Readonly<Record<string, string | number | boolean | null>>): Methods {
  return Object.fromEntries(Object.entries(answers).map(([name, answer]) => [`${name}()`, () => answer]));
}

const WRAPPER: Methods = {
  'isWrapperFor(Class)': (target: Value, type: JavaClass) => isInstance(type, target),
  'unwrap(Class)': (target: Value, type: JavaClass) => checkedCast(type, target),
};

/** An int is then boxed as one, and reflection can tell the getters and setters. */
function withResultTypes(methods: Methods, declarations: readonly Declaration[]): Methods {
  const results = new Map(declarations.map(({ name, type }) => [name, type]));
  const typed = (signature: string): string => `${signature}: ${results.get(signature.split('(')[0]) ?? 'Object'}`;
  return Object.fromEntries(Object.entries(methods).map(([signature, method]) => [typed(signature), method]));
}

/**
 * Gives a class its methods. An interface's own entries take any objects, and a type hint may lead a call to one of
 * those. So each is overridden, to find the method by its arguments or to say that the driver lacks it.
 */
export function provideJdbc(name: string, methods: () => Methods): void {
  provide(name, () => {
    const inJdk = [...classNamed(name).lineage].flatMap((type) => jdkRecordNamed(type.name)?.declarations ?? []);
    const own = withResultTypes({ ...WRAPPER, ...methods() }, inJdk);
    const all = { ...own };
    for (const { name: method, type, parameters, modifiers } of inJdk) {
      if (!(modifiers & Modifier.Abstract)) continue;
      const parameterTypes = parameters.map((parameter) => (/^[a-z]+$/.test(parameter) ? parameter : 'Object'));
      const overloads = overloadsIn(own, method).filter((one) => one.parameterTypes.length === parameters.length);
      if (overloads.some((overload) => overload.hasParametersOf({ parameterTypes }))) continue;
      all[`${method}(${parameterTypes.join(', ')}): ${type}`] = (target: Value, ...args: Value[]) => {
        const overload = chooseOverload(overloads, args);
        if (!overload) throw notSupported(`Lambent's SQLite driver does not support ${method}`);
        return overload.call(target, args);
      };
    }
    return { methods: all };
  });
}
