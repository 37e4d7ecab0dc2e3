/** Descriptors are how a class file writes types: `I`, `Ljava/lang/String;`, `[J`, and `(II)V` for a method. */

const FIELD = String.raw`\[{0,255}(?:[ZBCSIJFD]|L[^;.[]+;)`;
const FIELD_DESCRIPTOR = new RegExp(`^${FIELD}$`);
const METHOD_DESCRIPTOR = new RegExp(String.raw`^\((?:${FIELD}){0,255}\)(?:V|${FIELD})$`);
const EACH_TYPE = new RegExp(`${FIELD}|V`, 'g');

export const isFieldDescriptor = (text: string): boolean => FIELD_DESCRIPTOR.test(text);
export const isMethodDescriptor = (text: string): boolean => METHOD_DESCRIPTOR.test(text);

export const OBJECT_TYPE = 'Ljava/lang/Object;';
export const STRING_TYPE = 'Ljava/lang/String;';

export interface MethodType {
  readonly parameters: readonly string[];
  readonly result: string;
}

const methodTypes = new Map<string, MethodType>();

export function methodTypeOf(descriptor: string): MethodType {
  let type = methodTypes.get(descriptor);
  if (!type) {
    const types = descriptor.match(EACH_TYPE) ?? [];
    methodTypes.set(descriptor, (type = { parameters: types.slice(0, -1), result: types[types.length - 1] }));
  }
  return type;
}

export const isPrimitive = (type: string): boolean => type.length === 1;

/** Longs and doubles take two of the JVM's slots. */
export const isWide = (type: string): boolean => type === 'J' || type === 'D';

const PRIMITIVE_NAMES: Readonly<Record<string, string>> = {
  Z: 'boolean',
  B: 'byte',
  C: 'char',
  S: 'short',
  I: 'int',
  J: 'long',
  F: 'float',
  D: 'double',
  V: 'void',
};

/** As Java source names the type, but with `$` before a nested class. */
export function sourceNameOf(type: string): string {
  if (type.startsWith('[')) return `${sourceNameOf(type.slice(1))}[]`;
  return isPrimitive(type) ? PRIMITIVE_NAMES[type] : type.slice(1, -1).replaceAll('/', '.');
}

/** Such as `substring(int, int)`. */
export function signatureOf(name: string, descriptor: string): string {
  return `${name}(${methodTypeOf(descriptor).parameters.map(sourceNameOf).join(', ')})`;
}
