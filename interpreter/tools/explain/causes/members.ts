/** Java members that are missing, or do not fit their arguments. */
import { alternatives } from '../../../analysis/findings';
import { nearestNames } from '../../../analysis/lint/spelling';
import { counted } from '../../../base/wording';
import { userTypeOf } from '../../../compiler/types/user-types';
import { isCollection, type JavaClass, memberNames, overloadsOf, type Value } from '../../../values';
import { caller, type Evidence, type Explanation, kindOf, withArticle, written } from '../evidence';
import type { Adviser } from './mismatch';
import { respelt } from './names';
import { advise, gathered, passedTo, surrounded } from '../rewrites';
import { itemsOf, nodeAt, writtenList } from '../source-nodes';

const VARARGS = 'Where Java has varargs, Clojure passes an array, even an empty one.';

/** The arguments from this one on are meant as the items of the array. */
export function forLooseVarargs({ name }: JavaClass): Adviser {
  const maker = name === '[Ljava.lang.Object;' ? 'object-array' : 'into-array';
  return ({ value, node }) => {
    if (isCollection(value)) return advise(VARARGS, passedTo(maker, node));
    const items = itemsOf(node?.parent);
    return advise(VARARGS, node && gathered(items.slice(items.indexOf(node)), `(${maker} [`, '])'));
  };
}

/** With one argument, `Paths/get` and `Path/of` are the overloads that take a URI. */
export const forMissingVarargs: Adviser = ({ value, evidence, node }) =>
  typeof value === 'string' && /^The method (get|of)$/.test(caller(evidence))
    ? advise(VARARGS, surrounded(node, '', ' (into-array String [])'))
    : undefined;

export function noSuchMember(type: JavaClass, name: string, args: readonly Value[], evidence: Evidence): Explanation {
  const isConstructor = name === '';
  const overloads = isConstructor
    ? overloadsOf(type, 'constructors', '')
    : [...overloadsOf(type, 'methods', name), ...overloadsOf(type, 'staticMethods', name)];
  const fields = userTypeOf(type)?.fields;
  if (isConstructor && fields) {
    return {
      problem: `${type.simpleName} has ${counted(fields.length, 'field')}, but was given ${args.length}.`,
      hint: `Give a value for each of [${fields.join(' ')}].`,
    };
  }
  if (overloads.length > 0) {
    const signatures = overloads.map(({ parameterTypes }) => `(${parameterTypes.join(', ').replaceAll('?', '')})`);
    const fitsInNumber = overloads.some(({ parameterTypes }) => parameterTypes.length === args.length);
    const given = fitsInNumber
      ? args.map((arg) => (arg === null ? 'nil' : withArticle(kindOf(arg)))).join(' and ')
      : counted(args.length, 'argument');
    const isVariadic = signatures.some((signature) => /[A-Z]\w*\[\]\)$/.test(signature));
    const isMisplaced =
      fitsInNumber &&
      !isConstructor &&
      overloadsOf(type, 'methods', name).length === 0 &&
      written(evidence.form).startsWith('(.');
    return {
      problem: `${isConstructor ? `The constructor of ${type.simpleName}` : `${type.simpleName}'s ${name}`} cannot take ${given}.`,
      hint: isMisplaced
        ? `It is static, so write (${type.simpleName}/${name} …).`
        : `It takes ${alternatives(signatures)}.${isVariadic ? ` ${VARARGS} Make it with into-array.` : ''}`,
    };
  }
  if (isConstructor)
    return {
      problem: `${type.simpleName} has no constructor here.`,
      hint: 'Use one of its static methods to get an instance, or reify if it is an interface.',
    };
  if (args.length > 0 && memberNames(type.lineage, 'fields', 'staticFields').includes(name))
    return {
      problem: `${type.simpleName}'s ${name} is a field, not a method, so it takes no arguments.`,
    };
  const near = nearestNames(name, memberNames(type.lineage, 'methods', 'fields', 'staticMethods', 'staticFields'));
  const problem = `${type.simpleName} has no method or field named ${name.replace(/\.$/, '')}.`;
  if (name.endsWith('.'))
    return { problem, hint: `${name} is a constructor, not a method. To use it as a function, write #(${name} %).` };
  return { problem, ...respelt(writtenList(evidence)?.head ?? nodeAt(evidence.span), name, near) };
}
