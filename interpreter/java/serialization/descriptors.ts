/** What a stream says of a class: which of its fields are written, and its version. */
import { userTypeOf } from '../../compiler/types/user-types';
import {
  classNamed,
  type ClassOutline,
  type JavaClass,
  type MemberDefinition,
  Modifier,
  munge,
  provide,
  toArray,
  toBigInt,
} from '../../values';
import { writeUtf } from '../io/data-streams';
import { ByteArrayOutputStream } from '../io/output-streams';
import { nodeCrypto } from '../security/message-digest';
import './clojure-forms';
import './jdk-forms';
import './time-form';
import { cannotSerialize, describeForm, formNamed } from './forms';
import { Descriptor, Flag, StreamField, typeCodeOf } from './stream-format';

const TRANSIENT = 0x80;
/** The modifiers that count towards a version. */
const [CLASS_MODIFIERS, FIELD_MODIFIERS, METHOD_MODIFIERS] = [0x611, 0xdf, 0xd3f];

export const isA = (name: string, type: JavaClass): boolean => classNamed(name).isAssignableFrom(type);

/** A member that the class itself declares, whatever its access. */
export function declaredBy(
  type: JavaClass,
  kind: MemberDefinition['kind'],
  name: string,
  ...parameters: string[]
): MemberDefinition | undefined {
  return type.definition?.outline.declarations.find(
    (member) => member.kind === kind && member.name === name && member.parameters.join() === parameters.join(),
  );
}

/** Finds `writeReplace` or `readResolve`, which a class inherits unless it is private. */
export function inheritedHook(type: JavaClass, name: string): MemberDefinition | undefined {
  for (let owner: JavaClass | null = type; owner; owner = owner.superclass) {
    const hook = declaredBy(owner, 'Method', name);
    if (hook) return owner === type || !(hook.modifiers & Modifier.Private) ? hook : undefined;
  }
  return undefined;
}

/** The version of a class that declares none is a digest of its outline, as section 4.6 of the specification lays down. */
function computedVersion(name: string, interfaces: string[], outline: ClassOutline): bigint {
  const out = new ByteArrayOutputStream();
  const write = (text: string, modifiers?: number, type?: string): void => {
    writeUtf(out, text);
    if (modifiers !== undefined) out.writeBytes(Buffer.of(0, 0, modifiers >> 8, modifiers));
    if (type !== undefined) writeUtf(out, type);
  };
  const signatureOf = ({ parameters, type }: MemberDefinition): string =>
    `(${parameters.map(typeCodeOf).join('')})${typeCodeOf(type)}`;
  const keyOf = (member: MemberDefinition): string => `${member.name} ${signatureOf(member)}`;
  const sorted = outline.declarations.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
  write(name, outline.modifiers & CLASS_MODIFIERS);
  for (const base of interfaces.sort()) write(base);
  for (const { kind, name: field, modifiers, type } of sorted)
    if (kind === 'Field' && !(modifiers & Modifier.Private && modifiers & (Modifier.Static | TRANSIENT)))
      write(field, modifiers & FIELD_MODIFIERS, typeCodeOf(type));
  if (outline.hasStaticInitialiser) write('<clinit>', Modifier.Static, '()V');
  for (const kind of ['Constructor', 'Method'])
    for (const member of sorted.filter((one) => one.kind === kind && !(one.modifiers & Modifier.Private)))
      write(
        kind === 'Method' ? member.name : '<init>',
        member.modifiers & METHOD_MODIFIERS,
        signatureOf(member).replaceAll('/', '.'),
      );
  return nodeCrypto().createHash('sha1').update(out.contents()).digest().readBigInt64LE();
}

function describeClassFile(type: JavaClass, outline: ClassOutline, parent: Descriptor | null): Descriptor {
  type.definition?.initialise();
  const constant = (name: string): MemberDefinition['field'] | undefined => declaredBy(type, 'Field', name)?.field;
  const [declared, listed] = [constant('serialVersionUID'), constant('serialPersistentFields')];
  const interfaces = type.bases.filter(({ kind }) => kind === 'interface').map(({ name }) => name);
  const implied = (): bigint => (outline.components ? 0n : computedVersion(type.name, interfaces, outline));
  const version = declared ? toBigInt(declared.read(null)) : implied();
  if (isA('java.io.Externalizable', type))
    return new Descriptor(type.name, version, Flag.Externalizable | Flag.Blocks, [], parent);
  const fields = listed
    ? (toArray(listed.read(null)) as StreamField[])
    : outline.declarations
        .filter(({ kind, modifiers }) => kind === 'Field' && !(modifiers & (Modifier.Static | TRANSIENT)))
        .map((field) => new StreamField(field.name, typeCodeOf(field.type)));
  const flags =
    Flag.Serializable | (declaredBy(type, 'Method', 'writeObject', 'java.io.ObjectOutputStream') ? Flag.OwnData : 0);
  return new Descriptor(
    type.name,
    version,
    flags,
    fields.toSorted((a, b) => a.compareTo(b)),
    parent,
  );
}

/** The JVM's records have these two beside their own fields. */
const RECORD_FIELDS = ['__meta', '__extmap'];

function describe(type: JavaClass): Descriptor {
  const { name, superclass, definition } = type;
  const parent = superclass && isA('Serializable', superclass) ? descriptorOf(superclass) : null;
  if (isA('Enum', type)) return new Descriptor(name, 0n, Flag.Serializable | Flag.Enum, [], parent);
  // The JVM does not check the version of an array.
  if (type.componentType) return new Descriptor(name, 0n, Flag.Serializable);
  if (definition) return describeClassFile(type, definition.outline, parent);
  const own = userTypeOf(type)?.fields.map((field) => munge(field.name));
  if (own && !name.includes('$reify__')) {
    const names = isA('IRecord', type) ? [...own, ...RECORD_FIELDS] : own;
    return describeForm(
      name,
      names.length > 0 ? { fields: names.map((field) => `Object ${field}`).join(', ') } : {},
      null,
    );
  }
  // The JDK's exceptions have nothing of their own to write.
  const form = formNamed(name) ?? (isA('Throwable', type) ? {} : undefined);
  if (!form) throw cannotSerialize(name);
  return describeForm(name, form, parent);
}

const descriptors = new WeakMap<JavaClass, Descriptor>();

export function descriptorOf(type: JavaClass): Descriptor {
  let descriptor = descriptors.get(type);
  if (!descriptor) descriptors.set(type, (descriptor = describe(type)));
  return descriptor;
}

provide('ObjectStreamClass', () => ({
  staticMethods: { 'lookup(Class)': (type: JavaClass) => (isA('Serializable', type) ? descriptorOf(type) : null) },
}));
