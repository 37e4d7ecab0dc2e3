/** `aget` and `aset` in place. The elements of an array that is known to hold doubles, ints or bytes are never boxed. */
import {
  castError,
  char,
  classNamed,
  Double,
  Elements,
  Integer,
  isInstance,
  JavaArray,
  textOf,
  toArray,
  toDouble,
  type Value,
} from '../../values';
import { type BareElement, BOXES, type Representation, type Node, type Site, type Template } from '../nodes';
import { asPrimitive, operation, tagOf } from '../analyze/scope';
import { builtIn, isExactly, isWord, unboxed, widened, withNames } from './fast-paths';
import { factsOf } from '../facts';

/** Each of these hints names an array whose elements can stay unboxed. */
const BARE_ELEMENTS = new Map<string, BareElement>([
  ...['doubles', '[D', 'double/1'].map((name) => [name, 'double'] as const),
  ...['ints', '[I', 'int/1'].map((name) => [name, 'int'] as const),
  ...['bytes', '[B', 'byte/1'].map((name) => [name, 'byte'] as const),
]);

const hintedElement = (form: Value): BareElement | undefined => BARE_ELEMENTS.get(textOf(tagOf(form)));

/** Tells whether the JVM would take this form, with this tree, for an array of doubles, ints or bytes. */
export function bareElementOf(form: Value, node: Node): BareElement | undefined {
  if (tagOf(form) !== null) return hintedElement(form);
  if (node.kind === 'local') return node.local.bareElement ?? hintedElement(node.local.sym);
  if (node.kind === 'var') return hintedElement(node.target);
  return node.kind === 'invoke' ? factsOf(node.callee).arrayOf : undefined;
}

/** The array's name comes in brackets, since it may be a numeral, which a dot cannot follow. */
function onArray(template: Template): Template {
  return withNames(([array, ...rest], refer, scratch) => template([`(${array})`, ...rest], refer, scratch));
}

function isPlace(array: string, index: string, refer: Parameters<Template>[1]): string {
  return `${isExactly(array, refer(JavaArray))}&&typeof ${index}==='number'&&${index}>=0&&${index}<${array}.length`;
}

/** The `|0` spares V8 a test that the index is whole, where it holds the index as a double. */
const placeOf = (array: string, index: string): string => `${array}.stored[${index}|0]`;

function readBare(element: BareElement): Template {
  const type = classNamed(element).arrayType();
  const elementAt = (array: Value, index: Value): number => {
    if (array !== null && !isInstance(type, array)) throw castError(array, type);
    return toDouble((builtIn('aget', 2) as (array: Value, index: Value) => Value)(array, index));
  };
  return onArray(([array, index], refer) => {
    // Shorts share their kind of elements with bytes.
    const kind = element === 'double' ? Elements.Doubles : Elements.Ints;
    const isRight = element === 'byte' ? `${array}.javaClass===${refer(type)}` : `${array}.elements===${kind}`;
    return `${isPlace(array, index, refer)}&&${isRight}?${placeOf(array, index)}:+${refer(elementAt)}(${array},${index})`;
  });
}

/** Reads an element that has not been read in place, which a char still can be. */
function readOther(array: string, index: string, refer: Parameters<Template>[1]): string {
  const general = `${refer(builtIn('aget', 2))}(${array},${index})`;
  const isChar = `${isPlace(array, index, refer)}&&${array}.elements===${Elements.Chars}`;
  return `${isChar}?${refer(char)}(${placeOf(array, index)}):${general}`;
}

const readAny = onArray(([array, index], refer) => {
  const [stored, elements] = [placeOf(array, index), `${array}.elements`];
  const general = readOther(array, index, refer);
  const boxed = `${elements}===${Elements.Ints}?new ${refer(Integer)}(${stored}):new ${refer(Double)}(${stored})`;
  const converted = `${elements}===${Elements.Booleans}?${stored}!==0:${boxed}`;
  const isInPlace = `${elements}<=${Elements.Doubles}&&${elements}!==${Elements.Narrow}`;
  return `${isPlace(array, index, refer)}&&${isInPlace}?(${elements}<=${Elements.Checked}?${stored}:${converted}):${general}`;
});

const readOperand = onArray(([array, index], refer) => {
  const [stored, elements] = [placeOf(array, index), `${array}.elements`];
  const isInPlace = `(${elements}<=${Elements.Narrow}||${elements}===${Elements.Doubles})`;
  const loaded = `${elements}<=${Elements.Narrow}?${stored}:new ${refer(Double)}(${stored})`;
  return `${isPlace(array, index, refer)}&&${isInPlace}?(${loaded}):${readOther(array, index, refer)}`;
});

export function arrayRead([array, index]: readonly Node[], site: Site): Node {
  const operands = [array, widened(index)];
  const element = bareElementOf(toArray(site.form)[1], array);
  if (element) return asPrimitive('aget', operation(site, readBare(element), operands, element));
  return { ...operation(site, readAny, operands), primitive: 'aget', widening: readOperand };
}

const readLength = onArray(
  ([array], refer) =>
    `${isExactly(array, refer(JavaArray))}?${array}.length:${refer(builtIn('alength', 1))}(${array}).value`,
);

export const arrayLength = (array: Node, site: Site): Node =>
  asPrimitive('alength', operation(site, readLength, [array], 'int'));

/** Writes the test under which a value in this representation goes into an array with no conversion. */
function fitsAsItIs(elements: string, value: string, held: Representation): string {
  const holds = (kind: Elements): string => `${elements}===${kind}`;
  if (held === 'double') return holds(Elements.Doubles);
  if (held === 'byte') return holds(Elements.Narrow);
  if (held === 'int') return `(${holds(Elements.Ints)}||${holds(Elements.Words)}||${holds(Elements.Longs)})`;
  const asNumber = `(${holds(Elements.Words)}||${holds(Elements.Ints)})&&${isWord(value)}||${holds(Elements.Longs)}`;
  return `(typeof ${value}==='number'&&(${asNumber})||${holds(Elements.Objects)})`;
}

export function arrayWrite([array, index, item]: readonly Node[], site: Site): Node {
  const { held } = item;
  const box = BOXES[held];
  const bare = box ? unboxed(item, 'identity') : item;
  const write = onArray(([target, at, value], refer) => {
    const [elements, place] = [`${target}.elements`, placeOf(target, at)];
    const ways = [[fitsAsItIs(elements, value, held), value]];
    if (!box) {
      ways.push([`${elements}===${Elements.Booleans}&&typeof ${value}==='boolean'`, `${value}?1:0`]);
      ways.push([`${elements}===${Elements.Doubles}&&${isExactly(value, refer(Double))}`, `(${value}).value`]);
    }
    const stores = ways.map(([test, stored]) => `${test}?(${place}=${stored},true):`).join('');
    const boxed = box ? `new ${refer(box)}(${value})` : value;
    return `${isPlace(target, at, refer)}&&(${stores}false)||${refer(builtIn('aset', 3))}(${target},${at},${boxed}),${value}`;
  });
  return asPrimitive('aset', operation(site, write, [array, widened(index), bare], box ? held : 'value'));
}
