import {
  asTransientAssociative,
  asTransientCollection,
  caster,
  EMPTY_VECTOR,
  isEditable,
  type ISeq,
  isTransientSet,
  type ITransientMap,
  JavaObject,
  next,
  second,
  tick,
  type Value,
} from '../../values';
import { defn } from '../declare';
import { folding } from '../variadic';

const asEditable = caster('IEditableCollection', isEditable);
const asTransientMap = caster<ITransientMap>('ITransientMap');
const asTransientSet = caster('ITransientSet', isTransientSet);
const asTransientVector = caster<JavaObject & { pop(): Value }>('ITransientVector');

const without = (map: Value, key: Value): Value => asTransientMap(map).without(key);
const disjoin = (set: Value, item: Value): Value => asTransientSet(set).disjoin(item);

defn(
  'transient',
  '[coll]',
  'A version of a vector, map or set that conj! and its kin change in place. coll stays as it is.',
  (coll: Value) => asEditable(coll).asTransient(),
);

defn(
  'persistent!',
  '[coll]',
  'An ordinary collection with the contents of a transient, which may not be used afterwards.',
  (coll: Value) => asTransientCollection(coll).persistent(),
);

defn(
  'conj!',
  '[] [coll] [coll x]',
  'Adds x to a transient. Go on with the result, which may be another object.',
  () => EMPTY_VECTOR.asTransient(),
  (coll: Value) => coll,
  (coll: Value, item: Value) => asTransientCollection(coll).conj(item),
);

defn(
  'assoc!',
  '[coll key val] [coll key val & kvs]',
  'Sets keys of a transient map or indexes of a transient vector. Go on with the result, which may be another object.',
  (coll: Value, key: Value, value: Value) => asTransientAssociative(coll).assoc(key, value),
  (coll: Value, key: Value, value: Value, kvs: ISeq | null) => {
    let result = asTransientAssociative(coll).assoc(key, value);
    for (let pairs = kvs; pairs !== null; pairs = next(pairs.next()), tick())
      result = result.assoc(pairs.first(), second(pairs));
    return result;
  },
);

defn(
  'dissoc!',
  '[map key] [map key & ks]',
  'Removes keys from a transient map. Go on with the result.',
  without,
  folding(without),
);

defn(
  'disj!',
  '[set] [set key] [set key & ks]',
  'Removes items from a transient set. Go on with the result.',
  (set: Value) => set,
  disjoin,
  folding(disjoin),
);

defn('pop!', '[coll]', 'Removes the last item of a transient vector. Go on with the result.', (coll: Value) =>
  asTransientVector(coll).pop(),
);
