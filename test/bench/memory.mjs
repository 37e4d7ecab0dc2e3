// The interpreter's memory after many evaluations of one form, and while it consumes a long pipeline.
import { fork } from 'node:child_process';
import { join } from 'node:path';
import { DIST, report } from './measuring.mjs';

const FORM = '(do (defn total [items] (reduce + (map :price items))) (total [{:price 1}]))';
const HEAP = '(do (System/gc) (let [r (Runtime/getRuntime)] (quot (- (.totalMemory r) (.freeMemory r)) 1000)))';

const interpreter = fork(join(DIST, 'relay.cjs'));
interpreter.send({ type: 'configure', folder: null, classpath: [] });

function evaluate(code) {
  return new Promise((resolve, reject) => {
    let value;
    interpreter.on('message', function listen({ type, text, outcome }) {
      if (type === 'value') value = text;
      if (type !== 'outcome') return;
      interpreter.off('message', listen);
      if (outcome.status === 'done') resolve(value);
      else reject(new Error(JSON.stringify(outcome)));
    });
    interpreter.send({ type: 'evaluate', id: 0, evaluation: { mode: 'repl', code } });
  });
}

async function megabytesAfter(evaluations) {
  for (let done = 0; done < evaluations; done++) await evaluate(FORM);
  // What the first collection finalises, the second frees.
  await evaluate(HEAP);
  return Number(await evaluate(HEAP)) / 1000;
}

const early = await megabytesAfter(1000);
report('Heap after 10,000 evaluations, over after 1,000', await megabytesAfter(9000), 'MB', early);

const atItem = (last) => evaluate(`(reduce (fn [_ n] (when (= n ${last}) ${HEAP})) (map inc (range ${last})))`);
const short = Number(await atItem(1000)) / 1000;
report('Heap at the end of 100,000,000 lazy items, over 1,000', Number(await atItem(100_000_000)) / 1000, 'MB', short);
interpreter.disconnect();
