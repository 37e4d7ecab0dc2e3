// What the inspector's questions cost on collections of a million, from request to answer.
import { fork } from 'node:child_process';
import { on } from 'node:events';
import { join } from 'node:path';

const ROUNDS = 5;
const interpreter = fork(join(import.meta.dirname, '../../dist/relay.cjs'));
const messages = on(interpreter, 'message');

async function send(message) {
  interpreter.send({ id: 1, ...message });
  for (;;) {
    const [reply] = (await messages.next()).value;
    if (reply.type === 'problem') throw new Error(reply.message);
    if (reply.type === 'answer' || reply.type === 'outcome') return reply.answer;
  }
}
const ask = (request) => send({ type: 'insight', request });

const firstPage = () => ({ kind: 'page', start: 0, count: 100 });
const lastPage = () => ({ kind: 'page', start: 999_900, count: 100 });
const table = (isDescending) => ({ kind: 'table', start: 0, count: 100, sort: { column: ':n', isDescending } });
const cells = (start) => ({ kind: 'cells', columns: ['(value)'], start, count: 100_000 });
const CASES = {
  '(vec (range 1000000))': {
    'last page': lastPage,
    'the cells of a chart': () => Array.from({ length: 10 }, (_, part) => cells(part * 100_000)),
  },
  '(zipmap (range 1000000) (range))': { 'first page': firstPage, 'last page': lastPage },
  '(mapv (fn [n] {:n (hash n)}) (range 1000000))': {
    sort: (round) => table(round % 2 === 0),
    'sorted page': () => table(true),
  },
};

for (const [code, questions] of Object.entries(CASES)) {
  await send({ type: 'evaluate', evaluation: { mode: 'repl', code: `(def x ${code})` } });
  const place = { handle: await ask({ kind: 'hold-var', namespace: 'user', name: 'x' }), path: [] };
  for (const [name, request] of Object.entries(questions)) {
    const times = [];
    for (let round = 0; round < ROUNDS; round++) {
      const start = performance.now();
      for (const each of [request(round)].flat()) await ask({ ...each, place });
      times.push(performance.now() - start);
    }
    console.log(`${code} ${name}: ${times.sort((a, b) => a - b)[ROUNDS >> 1].toFixed(0)} ms`);
  }
}
interpreter.disconnect();
