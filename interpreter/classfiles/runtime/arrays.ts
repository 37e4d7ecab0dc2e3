/** What translated code calls to make and to change arrays. It reads them in place. */
import { classOf, exception, JavaArray, type JavaClass, type Long, OBJECT, storageFor, type Value } from '../../values';

export function outOfBounds(array: JavaArray, index: number): never {
  throw exception('ArrayIndexOutOfBoundsException', `Index ${index} out of bounds for length ${array.length}`);
}

/** The caller reads the value's class, so that V8 learns the classes that each place meets. */
export function storeObject(array: JavaArray, index: number, value: Value, actual: JavaClass | undefined): void {
  if (actual === array.componentType && index >>> 0 < array.length) array.stored[index] = value;
  else storeOther(array, index, value, actual);
}

function storeOther(array: JavaArray, index: number, value: Value, actual: JavaClass | undefined): void {
  const { componentType } = array;
  const fits = componentType === OBJECT || value === null || componentType.isAssignableFrom(actual ?? classOf(value));
  if (fits && index >>> 0 < array.length) array.stored[index] = value;
  else array.set(index, value);
}

/** An array of longs may have to widen its storage. */
export function storeLong(array: JavaArray, index: number, value: Long): void {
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
