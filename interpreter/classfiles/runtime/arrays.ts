/** What translated code calls to make and to change arrays. It reads them in place. */
import { classOf, exception, JavaArray, type JavaClass, OBJECT, storageFor, type Value } from '../../values';

export function outOfBounds(array: JavaArray, index: number): never {
  throw exception('ArrayIndexOutOfBoundsException', `Index ${index} out of bounds for length ${array.length}`);
}

/** What a read gives where it found nothing: the element is null, or the index is out of bounds. */
export function absentElement(array: JavaArray, index: number): null {
  return index >>> 0 < array.length ? null : outOfBounds(array, index);
}

/** The caller reads the value's class, so that V8 learns the classes that each place meets. */
export function mayHold({ componentType }: JavaArray, value: Value, actual: JavaClass | undefined): boolean {
  return componentType === OBJECT || value === null || componentType.isAssignableFrom(actual ?? classOf(value));
}

/** It widens the storage of an array of longs, and throws for a value of the wrong class. */
export function storeChecked(array: JavaArray, index: number, value: Value): void {
  array.set(index, value);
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
