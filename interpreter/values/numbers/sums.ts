/** `reduce` with `+`. A sum that goes through a function is boxed at each step, once it is a double or past 2^31. */
import { add, Double, isPlainDouble, tick, type Value } from '..';

/** The arity of `+` for two numbers, by which a collection knows a sum. */
export const plus = (x: Value, y: Value): Value => add(x, y);

const isSafe = (sum: number): boolean => Math.abs(sum) <= Number.MAX_SAFE_INTEGER;

export function sumOfItems(items: readonly Value[], from: number, start: Value): Value {
  let at = from;
  let result = start;
  if (typeof start === 'number') {
    let sum = +start;
    for (let item; at < items.length && typeof (item = items[at]) === 'number' && isSafe(sum + item); at++) sum += item;
    result = sum;
  } else if (isPlainDouble(start)) {
    let sum = +start.value;
    for (let item; at < items.length && isPlainDouble((item = items[at])); at++) sum += item.value;
    result = new Double(sum);
  }
  for (; at < items.length; at++) result = add(result, items[at]);
  return result;
}

/** The steps between two safepoints. */
const STRETCH = 1024;

/** Of `count` safe longs that are `step` apart. */
export function sumOfSteps(first: number, step: number, count: number, start: Value): Value {
  let result = start;
  for (let done = 0; done < count; done += STRETCH) {
    let item = first + done * step;
    let left = Math.min(STRETCH, count - done);
    tick(left);
    if (typeof result === 'number') {
      let sum = +result;
      for (; left > 0 && isSafe(sum + item); left--, item += step) sum += item;
      result = sum;
    }
    for (; left > 0; left--, item += step) result = add(result, item);
  }
  return result;
}
