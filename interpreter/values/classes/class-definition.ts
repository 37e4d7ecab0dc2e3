/** What the rest of the interpreter asks of a class from a class file. Types are named as Java source names them. */
import type { Declaration, Overload, Value } from '..';

export type ElementValue =
  | { readonly kind: 'constant'; readonly value: Value }
  | { readonly kind: 'enum'; readonly type: string; readonly name: string }
  | { readonly kind: 'class'; readonly type: string }
  | { readonly kind: 'annotation'; readonly annotation: AnnotationData }
  | { readonly kind: 'array'; readonly items: readonly ElementValue[] };

export interface AnnotationData {
  readonly type: string;
  readonly values: ReadonlyMap<string, ElementValue>;
}

export interface Annotated {
  /** Its generic type, in the notation of class files. */
  readonly signature: string | null;
  /** Those that are kept at run time. */
  readonly annotations: readonly AnnotationData[];
}

export interface MemberDefinition extends Declaration, Annotated {
  /** Empty unless javac was asked to keep them. */
  readonly parameterNames: readonly string[];
  readonly parameterAnnotations: readonly (readonly AnnotationData[])[];
  /** For an element of an annotation. */
  readonly defaultValue: ElementValue | null;
  /** For a method or a constructor. */
  readonly overload: Overload | null;
  /** For a field. A static one takes any object. */
  readonly field: {
    readonly read: (target: Value) => Value;
    readonly write: (target: Value, value: Value) => unknown;
  } | null;
}

export interface ClassOutline extends Annotated {
  readonly modifiers: number;
  readonly hasStaticInitialiser: boolean;
  /** All that it declares, whatever their access. */
  readonly declarations: readonly MemberDefinition[];
  /** The class whose member it is. */
  readonly declaringClass: string | null;
  /** For a local or anonymous class, where it is written. A constructor has the name of its class. */
  readonly enclosing: {
    readonly owner: string;
    readonly member: Pick<Declaration, 'name' | 'parameters'> | null;
  } | null;
  readonly memberClasses: readonly string[];
  /** For a sealed class. */
  readonly permittedSubclasses: readonly string[] | null;
  /** For a record, the names of its components. */
  readonly components: readonly string[] | null;
}

export interface ClassDefinition {
  /** The class file's path, or `JAR!/ENTRY`. */
  readonly location: string;
  /** Reading it runs none of the class's code, and loads no other class. */
  readonly outline: ClassOutline;
  /** Runs its static initialiser, unless that has been done. */
  initialise(): void;
  /** With the protected ones, and those of an abstract class. */
  superConstructors(): Overload[];
  /** The public and protected instance methods of this name that it declares. */
  overridableMethods(name: string): Overload[];
}
