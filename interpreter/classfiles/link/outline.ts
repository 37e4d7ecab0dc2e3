/** What reflection and the tools see of a loaded class. */
import type { Annotated, ClassOutline, MemberDefinition } from '../../values';
import { annotationsIn, defaultValueIn, parameterAnnotationsIn } from '../format/annotations';
import { Attributes, type ClassFile, nestingsOf } from '../format/class-file';
import type { ConstantPool } from '../format/constant-pool';
import { methodTypeOf, sourceNameOf } from '../format/descriptors';
import { Field, type LoadedClass, type Method } from '../runtime/loaded-class';
import { overloadOf, readField, writeField } from './clojure-face';

/** An old flag of classes, which reflection would show as `synchronized`. */
const SUPER_FLAG = 0x20;

function annotatedBy(attributes: Attributes, pool: ConstantPool): Annotated {
  const signature = attributes.find('Signature');
  return { signature: signature ? pool.text(signature.u2()) : null, annotations: annotationsIn(attributes, pool) };
}

function classesIn(attributes: Attributes, name: string, pool: ConstantPool): string[] | null {
  const reader = attributes.find(name);
  return reader?.list(() => pool.className(reader.u2())) ?? null;
}

function parameterNamesIn(attributes: Attributes, pool: ConstantPool): string[] {
  const reader = attributes.find('MethodParameters');
  if (!reader) return [];
  return Array.from({ length: reader.u1() }, (_, at) => {
    const name = reader.part(4).u2();
    return name === 0 ? `arg${at}` : pool.text(name);
  });
}

function definitionOf(member: Field | Method): MemberDefinition {
  const { owner, name, descriptor, flags } = member;
  const { attributes } = member.info;
  const { pool } = owner.file;
  const isField = member instanceof Field;
  const { parameters, result } = isField ? { parameters: [], result: descriptor } : methodTypeOf(descriptor);
  return {
    kind: isField ? 'Field' : name === '<init>' ? 'Constructor' : 'Method',
    name: name === '<init>' ? owner.name : name,
    modifiers: flags,
    type: sourceNameOf(result),
    parameters: parameters.map(sourceNameOf),
    exceptions: classesIn(attributes, 'Exceptions', pool) ?? [],
    ...annotatedBy(attributes, pool),
    parameterNames: parameterNamesIn(attributes, pool),
    parameterAnnotations: parameterAnnotationsIn(attributes, pool),
    defaultValue: defaultValueIn(attributes, pool),
    overload: isField ? null : overloadOf(member),
    field: isField
      ? { read: (target) => readField(member, target), write: (target, value) => writeField(member, target, value) }
      : null,
  };
}

function enclosingOf({ attributes, pool }: ClassFile): ClassOutline['enclosing'] {
  const reader = attributes.find('EnclosingMethod');
  if (!reader) return null;
  const [owner, index] = [pool.className(reader.u2()), reader.u2()];
  if (index === 0) return { owner, member: null };
  const { name, descriptor } = pool.nameAndType(index, true);
  const parameters = methodTypeOf(descriptor).parameters.map(sourceNameOf);
  return { owner, member: { name: name === '<init>' ? owner : name, parameters } };
}

function componentsOf({ attributes, pool }: ClassFile): string[] | null {
  const reader = attributes.find('Record');
  if (!reader) return null;
  return reader.list(() => {
    const name = pool.text(reader.part(4).u2());
    Attributes.read(reader, pool);
    return name;
  });
}

export function outlineOf(type: LoadedClass): ClassOutline {
  const { file, nesting } = type;
  const { attributes, pool } = file;
  return {
    modifiers: (nesting?.flags ?? file.flags) & ~SUPER_FLAG,
    ...annotatedBy(attributes, pool),
    hasStaticInitialiser: type.methodsNamed('<clinit>').length > 0,
    declarations: [...type.fields, ...type.methods].filter(({ name }) => name !== '<clinit>').map(definitionOf),
    declaringClass: nesting?.outer ?? null,
    enclosing: enclosingOf(file),
    memberClasses: nestingsOf(file).flatMap(({ name, outer }) => (outer === type.name ? name : [])),
    permittedSubclasses: classesIn(attributes, 'PermittedSubclasses', pool),
    components: componentsOf(file),
  };
}
