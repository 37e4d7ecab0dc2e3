// Makes a Node child look like Electron's utility process, and loads the script through the ESM loader as it does.
const { EventEmitter } = require('node:events');
const { pathToFileURL } = require('node:url');

const parentPort = new EventEmitter();
const queued = [];
const deliver = () => {
  while (parentPort.listenerCount('message') > 0 && queued.length > 0) {
    parentPort.emit('message', { data: queued.shift(), ports: [] });
  }
};
const send = process.send.bind(process);
parentPort.postMessage = (message) => void send(message);
parentPort.on('newListener', () => setImmediate(deliver));
process.on('message', (data) => deliver(queued.push(data)));
process.on('disconnect', () => process.exit());
process.parentPort = parentPort;
process.send = undefined;

void import(pathToFileURL(process.argv[2]).href);
