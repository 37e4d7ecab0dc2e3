/** What type hints change in a call of a Java method. Most calls need none, since we choose by the values. */
import {
  asFn,
  castError,
  classNamed,
  first,
  isInstance,
  isInvokable,
  isSeq,
  loadModulesFor,
  JavaClass,
  type Overload,
  Sym,
  type Value,
} from '../../values';
import { classCalled } from '../analyze/resolve';
import { findLocal, type Scope, tagOf } from '../analyze/scope';

function classOfTag(tag: Value): JavaClass | null {
  if (tag instanceof JavaClass) return tag;
  return tag instanceof Sym ? classCalled(tag.fullName) : null;
}

/** The class that a form is declared to have: by a hint on it or on its local, or by making a boxed number. */
function declaredClass(form: Value, scope: Scope): JavaClass | null {
  const local = form instanceof Sym ? findLocal(scope, form) : null;
  const hinted = classOfTag(tagOf(form) ?? tagOf(local?.sym ?? null));
  const head = isSeq(form) ? first(form) : null;
  const box = head instanceof Sym && /^(?:java\.lang\.)?(Integer|Long)(?:\.|\/valueOf)$/.exec(head.fullName);
  return hinted ?? (box ? classNamed(box[1]) : null);
}

/** A function that is bound to a local whose hint is a functional interface becomes an instance of it. */
export function adapterFor(local: Sym): ((value: Value) => Value) | null {
  const type = classOfTag(tagOf(local));
  if (type?.kind === 'interface') loadModulesFor('members', type.name);
  const fromFunction = type?.fromFunction;
  if (!fromFunction) return null;
  return (value) => (isInvokable(value) && !isInstance(type, value) ? fromFunction(asFn(value)) : value);
}

const accepts = ({ parameters }: Overload, at: number, hint: JavaClass): boolean =>
  parameters[at].type.isAssignableFrom(hint);

export class CallHints {
  private readonly target: JavaClass | null;
  private readonly args: readonly (JavaClass | null)[];

  constructor(method: Sym, target: Value, args: readonly Value[], scope: Scope) {
    this.target = classOfTag(tagOf(method)) ?? declaredClass(target, scope);
    this.args = args.map((form) => declaredClass(form, scope));
  }

  /**
   * Settles the two choices that values cannot: whether a whole number is an index or an item, as in `remove`, and
   * whether a function is a Runnable or a Callable.
   */
  narrow(overloads: readonly Overload[]): readonly Overload[] {
    const isOpen = ({ parameterTypes }: Overload, at: number): boolean => /^(int|Callable)$/.test(parameterTypes[at]);
    let left = overloads;
    this.args.forEach((hint, at) => {
      if (!hint || !left.some((overload) => accepts(overload, at, hint))) return;
      left = left.filter((overload) => !isOpen(overload, at) || accepts(overload, at, hint));
    });
    return left;
  }

  /** For a target that lacks the method: the JVM fails sooner, on casting it to its hint. */
  checkTarget(target: Value): void {
    if (this.target && !isInstance(this.target, target)) throw castError(target, this.target);
  }
}
