import { Char, char, type Implementation, type Value } from '../../values';

/**
 * Table entries that get and set properties, which are listed by their Java types. They are the object's own, or those
 * of its property `holder`. A char is kept as text.
 */
export function accessorsOf(
  properties: Readonly<Record<string, string>>,
  holder?: string,
): Record<string, Implementation> {
  const methods: Record<string, Implementation> = {};
  const ownerOf = (target: object): object => (holder ? Reflect.get(target, holder) : target);
  for (const [type, names] of Object.entries(properties)) {
    for (const name of names.split(/\s+/)) {
      const capitalised = name[0].toUpperCase() + name.slice(1);
      methods[`${type === 'boolean' ? 'is' : 'get'}${capitalised}()`] = (target: object) => {
        const value: Value = Reflect.get(ownerOf(target), name);
        return type === 'char' && typeof value === 'string' ? char(value.charCodeAt(0)) : value;
      };
      methods[`set${capitalised}(${type})`] = (target: object, value: Value) =>
        void Reflect.set(ownerOf(target), name, value instanceof Char ? value.text : value);
    }
  }
  return methods;
}
