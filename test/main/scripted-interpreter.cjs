// Speaks interpreter/protocol/channel.ts, and misbehaves on request. The code of an evaluation names what it does.
const { spawn } = require('node:child_process');

let namespace = 'user';
let configured;
let waiting;
let acknowledged = 0;

const finish = (id, status = 'done') => process.send({ type: 'outcome', id, outcome: { status, namespace } });

function answer(id, value) {
  process.send({ type: 'value', id, text: String(value) });
  finish(id);
}

function evaluate(id, [verb, argument]) {
  switch (verb) {
    case 'pid':
      return answer(id, process.pid);
    case 'configuration':
      return answer(id, JSON.stringify(configured));
    case 'acknowledged':
      return answer(id, acknowledged);
    case 'in-ns':
      namespace = argument;
      return finish(id);
    case 'print':
      process.send({ type: 'output', output: { stream: 'out', text: argument } });
      return finish(id);
    case 'read':
      waiting = id;
      return process.send({ type: 'need-input' });
    case 'loop':
      return (waiting = id);
    case 'ignore-stop':
      return undefined;
    case 'spawn':
      return answer(id, spawn(process.execPath, ['-e', 'setTimeout(() => {}, 60000)'], { stdio: 'ignore' }).pid);
    case 'exit':
      return process.send({ type: 'exiting', code: 3, reason: 'It was told to.' }, () => process.exit(3));
    case 'babble':
      return process.send({ type: 'no-such-message' });
    default:
      throw new Error(`No such verb: ${verb}`);
  }
}

process.on('disconnect', () => process.exit());
process.on('message', (message) => {
  if (message.type === 'configure') configured = message;
  if (message.type === 'acknowledge') acknowledged += message.characters;
  if (message.type === 'evaluate') evaluate(message.id, message.evaluation.code.split(' '));
  if (message.type === 'query') process.send({ type: 'answer', id: message.id, answer: [] });
  if (message.type === 'input') answer(waiting, message.text);
  if (message.type === 'interrupt' && waiting) finish(waiting, 'interrupted');
});
process.send({ type: 'ready' });
