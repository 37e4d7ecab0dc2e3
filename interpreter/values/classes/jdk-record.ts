/**
 * The public classes and members of the JDK and of Clojure, whether we provide them or not. `npm run signatures` records
 * whole packages from a JVM, so adding a class changes nothing here.
 */
import type { CallableKind, JavaClass } from '..';
import readSignatures from './jdk-signatures.txt';

export const enum Modifier {
  Public = 0x1,
  Private = 0x2,
  Static = 0x8,
  Final = 0x10,
  Bridge = 0x40,
  Varargs = 0x80,
  Interface = 0x200,
  Abstract = 0x400,
  Synthetic = 0x1000,
  Annotation = 0x2000,
  Enum = 0x4000,
}

/** Types are named in full, as Java source names them. */
export interface Declaration {
  readonly kind: 'Constructor' | 'Field' | 'Method';
  /** A constructor has the name of its class. */
  readonly name: string;
  readonly modifiers: number;
  /** A field's type, or a method's result. */
  readonly type: string;
  readonly parameters: readonly string[];
  readonly exceptions: readonly string[];
}

export interface ClassRecord {
  readonly modifiers: number;
  /** A class's superclass comes first. */
  readonly bases: readonly string[];
  /** Its type variables and generic supertypes, in the notation of class files. */
  readonly signature: string | null;
  readonly declarations: readonly Declaration[];
  /** It is quicker than searching `declarations`. */
  named(name: string): Declaration[];
}

/** The record leaves out the package `java.lang`. */
const inFull = (name: string): string => (/^[A-Z]/.test(name) ? `java.lang.${name}` : name);
const namesIn = (list = ''): string[] => (list === '' ? [] : list.split(',').map(inFull));

function parseDeclaration(owner: string, line: string): Declaration {
  const [modifiers, type, signature, exceptions] = line.split(' ');
  const [name, parameters] = signature.split(/[()]/);
  return {
    kind: name === '' ? 'Constructor' : parameters === undefined ? 'Field' : 'Method',
    name: name || owner,
    modifiers: Number(modifiers),
    type: inFull(type),
    parameters: namesIn(parameters),
    exceptions: namesIn(exceptions),
  };
}

let signatures: string | undefined;

/** A class has a line with its name, modifiers and supertypes, then an indented one for each member. */
function headingAfter(position: number): { name: string; start: number } | null {
  const heading = /\n([a-z]\S*)/g;
  heading.lastIndex = position;
  const found = heading.exec((signatures ??= readSignatures()));
  return found && { name: found[1], start: found.index + 1 };
}

/** The classes are in order of name. */
function readRecord(name: string): ClassRecord | null {
  const recorded = (signatures ??= readSignatures());
  let [low, high] = [0, recorded.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    const heading = headingAfter(middle);
    if (heading && heading.name < name) low = heading.start;
    else high = middle;
  }
  const found = headingAfter(low);
  if (found?.name !== name) return null;
  const text = recorded.slice(found.start, headingAfter(found.start)?.start).trimEnd();
  const [heading, ...lines] = text.split(/\r?\n /);
  const [, modifiers, bases, signature = null] = heading.split(' ');
  let declarations: Declaration[] | undefined;
  return {
    modifiers: Number(modifiers),
    bases: namesIn(bases),
    signature,
    named: (member) =>
      lines
        .flatMap((line) => (line.includes(` ${member}`) ? parseDeclaration(name, line) : []))
        .filter((declared) => declared.name === member),
    get declarations() {
      return (declarations ??= lines.map((line) => parseDeclaration(name, line)));
    },
  };
}

const records = new Map<string, ClassRecord | null>();

export function jdkRecordNamed(name: string): ClassRecord | null {
  if (!records.has(name)) records.set(name, readRecord(name));
  return records.get(name) ?? null;
}

export function jdkRecordOf(type: JavaClass): ClassRecord | null {
  return type.isUserDefined || type.ownOverloads ? null : jdkRecordNamed(type.name);
}

/** JDKs after 17 put these above classes that we have. They do not exist here, since `instance?` would be wrong of them. */
const LATER_SUPERTYPES =
  /^(java\.util\.Sequenced(Collection|Map|Set)|java\.security\.(AsymmetricKey|DEREncodable)|com\.sun\.net\.httpserver\.Request)$/;

export const isLaterSupertype = (name: string): boolean => LATER_SUPERTYPES.test(name);

/** The names of a class and its supertypes on the JVM, with those that we leave out. The nearest comes first. */
export function jdkLineageOf(type: JavaClass): Set<string> {
  const names = new Set(
    [...type.lineage].flatMap((base) => (base.isUserDefined || base.ownOverloads ? [] : base.name)),
  );
  for (const name of names) for (const base of jdkRecordNamed(name)?.bases ?? []) names.add(base);
  return names;
}

/** The members that the JVM's class declares or inherits. A field counts as a method without parameters. */
export function jdkMembersOf(type: JavaClass, isStatic: boolean, name: string, count: number): Declaration[] {
  return [...jdkLineageOf(type)]
    .flatMap((owner) => jdkRecordNamed(owner)?.named(name) ?? [])
    .filter(
      ({ parameters, modifiers }) => parameters.length === count && (modifiers & Modifier.Static) > 0 === isStatic,
    );
}

/** Whether the JVM's class has or inherits the member. */
export function isInJdk(type: JavaClass, kind: CallableKind, name: string, count: number): boolean {
  if (kind === 'constructors') {
    const own = jdkRecordOf(type)?.declarations ?? [];
    return own.some((declared) => declared.kind === 'Constructor' && declared.parameters.length === count);
  }
  return jdkMembersOf(type, kind === 'staticMethods', name, count).length > 0;
}
