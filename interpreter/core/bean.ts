import { classOfTarget, invokeMethod, keywordMap, tablesOf, type Value } from '../values';
import { defn } from './declare';

/** `getURL` is the property `URL`, and `getName` is `name`. */
function propertyName(getter: string): string {
  return getter.replace(/^(get|is)/, '').replace(/^.(?![A-Z])/, (initial) => initial.toLowerCase());
}

defn(
  'bean',
  '[x]',
  'A map of the properties of a Java object: a keyword for each method like getName or isEmpty, with its result.',
  (object: Value): Value => {
    const type = classOfTarget(object, 'getClass');
    const signatures = [...type.lineage].flatMap(tablesOf).flatMap(({ methods = {} }) => Object.keys(methods));
    const getters = signatures.flatMap((signature) => /^(?:get|is)[A-Z]\w*(?=\(\))/.exec(signature) ?? []);
    const properties = getters.map((getter) => [propertyName(getter), getter]).sort(([a], [b]) => (a < b ? -1 : 1));
    return keywordMap(Object.fromEntries(properties.map(([name, getter]) => [name, invokeMethod(object, getter)])));
  },
);
