import { gensym, exception, isSeq, list, listOf, metaOf, toArray, type Value } from '../../values';
import { defmacro } from '../declare';
import { pairsOf, syntax } from '../template';

type Threader = (value: Value, step: Value) => Value;

const asFirst: Threader = (value, step) => {
  if (!isSeq(step)) return list(step, value);
  const [head = null, ...args] = toArray(step);
  return list(head, value, ...args).withMeta(metaOf(step));
};

const asLast: Threader = (value, step) =>
  isSeq(step) ? listOf([...toArray(step), value]).withMeta(metaOf(step)) : list(step, value);

defmacro(
  '->',
  '[x & forms]',
  'Passes x through the forms, each getting the last result as its first argument.',
  (x, ...steps) => steps.reduce(asFirst, x),
);
defmacro(
  '->>',
  '[x & forms]',
  'Passes x through the forms, each getting the last result as its last argument.',
  (x, ...steps) => steps.reduce(asLast, x),
);

/** Binds `name` to `start` and then to each step in turn. The last step stays in tail position. */
function rebinding(name: Value, start: Value, steps: Value[]): Value {
  return syntax`(let [${[start, ...steps.slice(0, -1)].flatMap((step) => [name, step])}] ${steps.length === 0 ? name : steps[steps.length - 1]})`;
}

defmacro(
  'as->',
  '[expr name & forms]',
  'Binds name to expr, then to the result of each form in turn, and gives the last.',
  (start, name, ...steps) => rebinding(name, start, steps),
);

function whileSome(thread: Threader, start: Value, steps: Value[]): Value {
  const name = gensym();
  return rebinding(
    name,
    start,
    steps.map((step) => syntax`(if (nil? ${name}) nil ${thread(name, step)})`),
  );
}

defmacro('some->', '[expr & forms]', 'Like ->, and stops with nil as soon as a result is nil.', (start, ...steps) =>
  whileSome(asFirst, start, steps),
);
defmacro('some->>', '[expr & forms]', 'Like ->>, and stops with nil as soon as a result is nil.', (start, ...steps) =>
  whileSome(asLast, start, steps),
);

function whenTrue(thread: Threader, start: Value, clauses: Value[]): Value {
  if (clauses.length % 2 !== 0) throw exception('AssertionError', 'Assert failed: (even? (count clauses))');
  const name = gensym();
  return rebinding(
    name,
    start,
    pairsOf(clauses).map(([test, step]) => syntax`(if ${test} ${thread(name, step)} ${name})`),
  );
}

defmacro(
  'cond->',
  '[expr & clauses]',
  'Takes tests and forms by turns. Like ->, through only the forms whose test is truthy.',
  (start, ...clauses) => whenTrue(asFirst, start, clauses),
);
defmacro(
  'cond->>',
  '[expr & clauses]',
  'Takes tests and forms by turns. Like ->>, through only the forms whose test is truthy.',
  (start, ...clauses) => whenTrue(asLast, start, clauses),
);

defmacro(
  'doto',
  '[x & forms]',
  'Calls each form with x as its first argument, for its effects, and gives x.',
  (x, ...steps) => {
    const name = gensym();
    return syntax`(let [${name} ${x}] ${steps.map((step) => asFirst(name, step))} ${name})`;
  },
);

defmacro(
  '..',
  '[x form] [x form & more]',
  'Chains Java members: each is taken from the result of the one before.',
  (x, member, ...more) => {
    const step = syntax`(. ${x} ${member})`;
    return more.length === 0 ? step : syntax`(.. ${step} ${more})`;
  },
);
