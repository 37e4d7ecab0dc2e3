import { applyTo, asFnOf, asMeta, cons, metaOf, type Value, withMeta } from '../values';
import { defn } from './declare';
import { METHODS } from '../compiler/inline/method-calls';

defn('meta', '[obj]', 'The metadata map of obj, or nil.', { method: METHODS.meta }, metaOf);

defn('with-meta', '[obj m]', 'A value equal to obj, with the map m as its metadata.', (obj: Value, meta: Value) =>
  withMeta(obj, asMeta(meta)),
);

defn(
  'vary-meta',
  '[obj f & args]',
  'A value equal to obj, whose metadata is f of its present metadata and args.',
  (obj: Value, f: Value, x: Value) => withMeta(obj, asMeta(asFnOf(f, 2)(metaOf(obj), x))),
  (obj: Value, f: Value, x: Value, y: Value) => withMeta(obj, asMeta(asFnOf(f, 3)(metaOf(obj), x, y))),
  (obj: Value, f: Value, args: Value) => withMeta(obj, asMeta(applyTo(f, cons(metaOf(obj), args)))),
);
