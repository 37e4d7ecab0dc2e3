/** The JDK's interfaces, exceptions and plain enums need no code of their own, so the record is enough to declare them. */
import {
  type ClassRecord,
  classNamed,
  type Declaration,
  EnumConstant,
  enumStatics,
  findDeclaredClass,
  forwarded,
  isLaterSupertype,
  JavaClass,
  jdkRecordNamed,
  Modifier,
  provide,
  registerClass,
  unrecorded,
} from '..';

/** The record does not say which methods take nil, and the implementer decides that anyway. */
function looseSignatureOf({ name, parameters, type }: Declaration): string {
  const loose = parameters.map((parameter) => (/^[a-z]+$/.test(parameter) ? parameter : 'Object'));
  return `${name}(${loose.join(', ')}): ${type}`;
}

function extendsNamed(record: ClassRecord | null, ancestor: string): boolean {
  const superclass = record?.bases[0];
  return superclass === ancestor || (superclass !== undefined && extendsNamed(jdkRecordNamed(superclass), ancestor));
}

function kindOf(record: ClassRecord): 'interface' | 'exception' | 'enum' | null {
  if (record.modifiers & Modifier.Interface) return 'interface';
  if (extendsNamed(record, 'java.lang.Throwable')) return 'exception';
  const isPlain = !record.declarations.some(({ name }) => name === 'toString');
  return isPlain && record.bases[0] === 'java.lang.Enum' ? 'enum' : null;
}

function provideMembers(type: JavaClass, { declarations }: ClassRecord): void {
  if (type.kind === 'interface') {
    const abstract = declarations.filter(({ modifiers }) => modifiers & Modifier.Abstract);
    provide(type, () => ({ methods: forwarded(...abstract.map(looseSignatureOf)) }));
  } else if (type.superclass === classNamed('Enum')) {
    const names = declarations.filter((declared) => declared.kind === 'Field' && declared.type === type.name);
    const constants = names.map(({ name }, ordinal) => [name, new EnumConstant(type, name, ordinal)]);
    provide(type, () => enumStatics(type, Object.fromEntries(constants)));
  }
}

/** Declares the class, if it is of such a kind. */
export function findRecordedClass(name: string): JavaClass | null {
  const record = /^(javax?|clojure\.lang|org\.(w3c|xml)|com\.sun)\./.test(name) ? jdkRecordNamed(name) : null;
  const kind = record && kindOf(record);
  if (!record || !kind || isLaterSupertype(name)) return null;
  const bases = record.bases.map((base) => findDeclaredClass(base) ?? findRecordedClass(base));
  if (kind !== 'interface' && !bases[0]) return null;
  // The module that declares a base may have given this class members, and so declared it too.
  const declared = findDeclaredClass(name);
  if (declared) return declared;
  const known = bases.filter((base) => base !== null);
  const type = new JavaClass(name, kind === 'interface' ? 'interface' : 'class', known);
  type.isFromRecord = true;
  provideMembers(type, record);
  return unrecorded(() => registerClass(type));
}
