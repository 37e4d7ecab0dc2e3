/** What static types change in a call of a Java member. Where they leave a choice open, the values decide. */
import {
  asFn,
  castError,
  chooseOverload,
  classOf,
  closestOverload,
  declaredOverloadsOf,
  isInstance,
  isInvokable,
  JavaClass,
  jdkLineageOf,
  jdkRecordOf,
  loadModulesFor,
  OBJECT,
  type Overload,
  overloadsTaking,
  type Sym,
  type Value,
} from '../../values';
import { tagOf } from '../analyze/scope';
import { classOfTag, isUntyped, type StaticType } from './static-types';

/** A function that is bound to a local whose hint is a functional interface becomes an instance of it. */
export function adapterFor(local: Sym): ((value: Value) => Value) | null {
  const type = classOfTag(tagOf(local));
  if (type?.kind === 'interface') loadModulesFor('members', type.name);
  const fromFunction = type?.fromFunction;
  if (!fromFunction) return null;
  return (value) => (isInvokable(value) && !isInstance(type, value) ? fromFunction(asFn(value)) : value);
}

/** Chooses among overloads that all take as many arguments as there are. */
export type Chooser = (args: readonly Value[]) => Overload | null;

export class CallHints {
  /** `args` is asked only where there is a choice, since finding a type may load a class. */
  constructor(
    private readonly target: StaticType,
    private readonly args: () => readonly StaticType[],
  ) {}

  chooserAmong(overloads: readonly Overload[]): Chooser {
    const preferred = overloads.length > 1 && !isUntyped(this.target) ? this.preferredAmong(overloads) : [];
    if (preferred.length === 0 || preferred.length === overloads.length)
      return (args) => chooseOverload(overloads, args);
    return (args) => closestOverload(preferred, args) ?? chooseOverload(overloads, args);
  }

  /** Those that take the arguments' static types, and of these the ones that have most of those very types. */
  private preferredAmong(overloads: readonly Overload[]): Overload[] {
    const types = this.args().map((type, at) => {
      if (!isUntyped(type)) return type?.kind === 'primitive' ? null : type;
      // A table of ours may take an Object where the JDK has several overloads, but not in place of an index.
      const isLikeTheJvm =
        (this.target instanceof JavaClass && this.target.definition) ||
        overloads.some(({ parameterTypes }) => parameterTypes[at] === 'int');
      return this.target && isLikeTheJvm ? OBJECT : null;
    });
    const taking = overloads.filter(({ parameters }) =>
      types.every((type, at) => !type || parameters[at].type.isAssignableFrom(type)),
    );
    const exactCounts = taking.map(({ parameters }) => types.filter((type, at) => type === parameters[at].type).length);
    return taking.filter((_, at) => exactCounts[at] === Math.max(...exactCounts));
  }

  /** The JVM casts the target to the class that declares the method of its hint. */
  checkTarget(target: NonNullable<Value>, name: string, count: number): void {
    const { target: hint } = this;
    if (!(hint instanceof JavaClass) || hint.kind === 'primitive' || isInstance(hint, target)) return;
    const declares = (owner: JavaClass): boolean =>
      (
        jdkRecordOf(owner)
          ?.named(name)
          .map(({ parameters }) => parameters) ??
        declaredOverloadsOf(owner, 'methods', name).map(({ parameterTypes }) => parameterTypes)
      ).some(({ length }) => length === count);
    const declarer = [...hint.lineage].find(declares);
    // A class of ours may leave out a supertype that it has on the JVM, and its inner classes differ from the JVM's.
    const actual = classOf(target);
    const mayBeInstance = actual.name.includes('$')
      ? overloadsTaking(actual, 'methods', name, count).length > 0
      : jdkLineageOf(actual).has(declarer?.name ?? '');
    if (declarer && !isInstance(declarer, target) && !mayBeInstance) throw castError(target, declarer);
  }
}
