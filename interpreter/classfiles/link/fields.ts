/** The fields that bytecode names. Those of our own classes are reached through accessors that call their tables. */
import type { Script } from '../../compiler/emit/script';
import {
  boxedAs,
  findStaticField,
  type Fn,
  type JavaClass,
  JavaObject,
  subclassTablesOf,
  tablesOf,
  type Value,
} from '../../values';
import { Access } from '../format/class-file';
import type { MemberReference } from '../format/constant-pool';
import { box, unbox } from '../runtime/conversions';
import { type Field, LoadedClass } from '../runtime/loaded-class';
import { numberLiteral } from '../translate/holes';
import { needsInitialising } from './exact-calls';
import { classOrStandIn, missingMember } from './missing';

/** The JVM looks in a class's interfaces before its superclass. */
function resolveField(type: JavaClass, reference: MemberReference): Field | undefined {
  if (!(type instanceof LoadedClass)) return undefined;
  let found = type.fields.find(
    ({ name, descriptor }) => name === reference.name && descriptor === reference.descriptor,
  );
  const interfaces = type.bases.filter(({ kind }) => kind === 'interface');
  for (const base of type.superclass ? [...interfaces, type.superclass] : interfaces)
    found ??= resolveField(base, reference);
  return found;
}

const missingField = (owner: JavaClass, name: string): unknown =>
  missingMember('NoSuchFieldError', owner, name, !(owner instanceof LoadedClass) || owner.lineage.size > 2);

function accessorOf(owner: JavaClass, kind: 'fields' | 'fieldSetters', name: string): Fn {
  const table = [...owner.lineage]
    .filter((type) => !(type instanceof LoadedClass))
    .flatMap((type) => [...subclassTablesOf(type), ...tablesOf(type)])
    .find((members) => Object.hasOwn(members[kind] ?? {}, name));
  if (!table) throw missingField(owner, name);
  return table[kind]?.[name] as Fn;
}

function providedFieldKey(owner: JavaClass, { name, descriptor }: MemberReference): string {
  const key = `${owner.name}.${name}#`;
  let read: Fn | undefined;
  let write: Fn | undefined;
  if (!Object.hasOwn(JavaObject.prototype, key)) {
    Object.defineProperty(JavaObject.prototype, key, {
      get(this: JavaObject): Value {
        return unbox(descriptor, (read ??= accessorOf(owner, 'fields', name))(this) ?? null);
      },
      set(this: JavaObject, value: Value) {
        (write ??= accessorOf(owner, 'fieldSetters', name))(this, box(descriptor, value));
      },
    });
  }
  return key;
}

export function fieldKey(reference: MemberReference): string {
  const owner = classOrStandIn(reference.owner);
  const field = resolveField(owner, reference);
  return field && !field.is(Access.Static) ? field.key : providedFieldKey(owner, reference);
}

function providedStaticField(owner: JavaClass, { name, descriptor }: MemberReference): { readonly value: Value } {
  let read: (() => Value) | null = null;
  return {
    get value(): Value {
      read ??= findStaticField(owner, name);
      if (!read) throw missingField(owner, name);
      return unbox(descriptor, boxedAs(read()));
    },
  };
}

export function assignableStaticCode(reference: MemberReference, user: LoadedClass, { refer }: Script): string {
  const owner = classOrStandIn(reference.owner);
  const field = resolveField(owner, reference);
  if (!field?.is(Access.Static)) return `${refer(providedStaticField(owner, reference))}.value`;
  return `${refer(field)}${needsInitialising(field.owner, user) ? '.initialised()' : ''}.value`;
}

/** A final static field whose class was not ready when the code that reads it was linked. */
class Constant {
  /** It is absent until the class is ready, and written once, so that V8 takes it for a constant. */
  declare value: Value;

  constructor(private readonly field: Field) {}

  read(): Value {
    const { value, owner } = this.field.initialised();
    if (owner.isInitialised && this.value === undefined) this.value = value;
    return value;
  }
}

export function staticFieldCode(reference: MemberReference, user: LoadedClass, script: Script): string {
  const field = resolveField(classOrStandIn(reference.owner), reference);
  if (!field?.is(Access.Static) || !field.is(Access.Final)) return assignableStaticCode(reference, user, script);
  const { value, owner } = field;
  if (owner.isInitialised) return typeof value === 'number' ? numberLiteral(value) : script.refer(value);
  // While the class is being initialised, its own code must not wait for it.
  if (!needsInitialising(owner, user)) return assignableStaticCode(reference, user, script);
  const constant = script.refer(new Constant(field));
  return `(${constant}.value??${constant}.read())`;
}
