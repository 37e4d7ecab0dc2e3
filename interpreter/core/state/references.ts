/** What all references share: options, `deref`, watches and validators. */
import {
  type ARef,
  asMeta,
  caster,
  castError,
  classNamed,
  findStaticField,
  get,
  guard,
  hashMapOf,
  type IDeref,
  invokeMethod,
  isDeref,
  isInstance,
  isPending,
  type ISeq,
  keyword,
  toArray,
  toLong,
  toThrowable,
  type Value,
} from '../../values';
import { defn } from '../declare';
import { METHODS } from '../../compiler/inline/method-calls';

/** Applies the options that atoms, refs and agents share, and returns them all as a map. */
export function configure(reference: ARef, options: ISeq | null): Value {
  const settings = hashMapOf(toArray(options));
  reference.resetMeta(asMeta(get(settings, keyword('meta'))));
  reference.setValidator(get(settings, keyword('validator')));
  return settings;
}

export const asFuture = caster('java.util.concurrent.Future');
const isBlocking = guard<IDeref>('IBlockingDeref');

function derefWithin(reference: Value, milliseconds: Value, timeoutValue: Value): Value {
  if (isBlocking(reference)) return reference.deref(Number(toLong(milliseconds)), timeoutValue);
  try {
    return invokeMethod(
      asFuture(reference),
      'get',
      milliseconds,
      findStaticField(classNamed('java.util.concurrent.TimeUnit'), 'MILLISECONDS')?.() ?? null,
    );
  } catch (caught) {
    if (isInstance(classNamed('TimeoutException'), toThrowable(caught))) return timeoutValue;
    throw caught;
  }
}

defn(
  'deref',
  '[ref] [ref timeout-ms timeout-val]',
  'The value of an atom, ref, agent, var, delay, future or promise, also written @ref. It waits for the last two, at most timeout-ms if that is given.',
  { method: METHODS.deref },
  (reference: Value): Value => (isDeref(reference) ? reference.deref() : invokeMethod(asFuture(reference), 'get')),
  derefWithin,
);

defn('realized?', '[x]', 'Whether a delay, future, promise or lazy seq has its value yet.', (x: Value): Value => {
  if (!isPending(x)) throw castError(x, 'IPending');
  return x.isRealized();
});

const asWatchable = caster('IRef');

defn(
  'add-watch',
  '[reference key fn]',
  'After each change of the reference, calls (fn key reference old new). The key names the watch.',
  (reference: Value, key: Value, f: Value): Value => invokeMethod(asWatchable(reference), 'addWatch', key, f),
);
defn('remove-watch', '[reference key]', 'Removes the watch with this key.', (reference: Value, key: Value): Value =>
  invokeMethod(asWatchable(reference), 'removeWatch', key),
);
defn(
  'set-validator!',
  '[iref validator-fn]',
  'Makes the reference refuse any value for which validator-fn is falsey or throws. nil removes the validator.',
  (reference: Value, f: Value): Value => invokeMethod(asWatchable(reference), 'setValidator', f),
);
defn('get-validator', '[iref]', 'The validator of the reference, or nil.', (reference: Value): Value =>
  invokeMethod(asWatchable(reference), 'getValidator'),
);
