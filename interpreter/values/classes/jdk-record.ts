/**
 * The public members that the JVM has for each class that we provide, whether we provide them or not.
 * `npm run signatures` records them from a JDK.
 */
import type { CallableKind, JavaClass } from '..';
import readSignatures from './jdk-signatures.txt';

/** Types are named in full, as Java source names them. */
export interface Declaration {
  readonly kind: 'Constructor' | 'Field' | 'Method';
  readonly owner: JavaClass;
  readonly name: string;
  readonly modifiers: number;
  /** A field's type, or a method's result. */
  readonly type: string;
  readonly parameters: readonly string[];
  readonly exceptions: readonly string[];
}

export interface ClassRecord {
  readonly modifiers: number;
  readonly declarations: readonly Declaration[];
}

/** The record leaves out the package `java.lang`. */
const inFull = (name: string): string => (/^[A-Z]/.test(name) ? `java.lang.${name}` : name);
const namesIn = (list = ''): string[] => (list === '' ? [] : list.split(',').map(inFull));

function parseDeclaration(owner: JavaClass, line: string): Declaration {
  const [modifiers, type, signature, exceptions] = line.split(' ');
  const [name, parameters] = signature.split(/[()]/);
  return {
    kind: name === '' ? 'Constructor' : parameters === undefined ? 'Field' : 'Method',
    owner,
    name: name || owner.name,
    modifiers: Number(modifiers),
    type: inFull(type),
    parameters: namesIn(parameters),
    exceptions: namesIn(exceptions),
  };
}

let signatures: string | undefined;

/** A class has a line with its name and modifiers, then an indented one for each member. */
function readRecord(type: JavaClass): ClassRecord | null {
  const recorded = (signatures ??= readSignatures());
  const start = recorded.indexOf(`\n${type.name} `);
  if (start < 0) return null;
  const [heading, ...lines] = recorded
    .slice(start + 1)
    .split(/\r?\n(?! )/, 1)[0]
    .split(/\r?\n /);
  return { modifiers: Number(heading.split(' ')[1]), declarations: lines.map((line) => parseDeclaration(type, line)) };
}

const records = new WeakMap<JavaClass, ClassRecord | null>();

export function jdkRecordOf(type: JavaClass): ClassRecord | null {
  if (!records.has(type)) records.set(type, readRecord(type));
  return records.get(type) ?? null;
}

const STATIC = 0x8;

/** Whether the JVM's class has or inherits the member. A field counts as a method without parameters. */
export function isInJdk(type: JavaClass, kind: CallableKind, name: string, count: number): boolean {
  const fits = (declared: Declaration): boolean =>
    declared.parameters.length === count &&
    (kind === 'constructors'
      ? declared.kind === 'Constructor'
      : declared.name === name && (declared.modifiers & STATIC) === (kind === 'staticMethods' ? STATIC : 0));
  return [...(kind === 'constructors' ? [type] : type.lineage)].some((owner) =>
    jdkRecordOf(owner)?.declarations.some(fits),
  );
}
