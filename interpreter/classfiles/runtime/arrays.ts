/** What translated code calls to make and to change arrays. It reads them in place. */
import { exception, JavaArray, type JavaClass, type JavaObject, OBJECT, storageFor, type Value } from '../../values';

export function outOfBounds(array: JavaArray, index: number): never {
  throw exception('ArrayIndexOutOfBoundsException', `Index ${index} out of bounds for length ${array.length}`);
}

export function storeObject(array: JavaArray, index: number, value: Value): void {
  const { componentType } = array;
  const fits = componentType === OBJECT || value === null || (value as JavaObject).javaClass === componentType;
  if (fits && index >>> 0 < array.length) array.stored[index] = value;
  else array.set(index, value);
}

/** Finds how the elements are stored once, and not for each array. */
export function arrayMaker(component: JavaClass): (length: number) => JavaArray {
  const storage = storageFor(component);
  return (length) =>
    length >>> 16 === 0
      ? new JavaArray(component, storage.allocate(length), storage)
      : JavaArray.ofLength(component, length);
}

/** `type` is the class of the outermost array. */
export function newNestedArray(type: JavaClass, ...lengths: number[]): JavaArray {
  const negative = lengths.find((length) => length < 0);
  if (negative !== undefined) throw exception('NegativeArraySizeException', String(negative));
  const [length, ...inner] = lengths;
  const array = JavaArray.ofLength(type.componentType ?? OBJECT, length);
  if (inner.length > 0)
    for (let at = 0; at < length; at++) array.set(at, newNestedArray(array.componentType, ...inner));
  return array;
}
