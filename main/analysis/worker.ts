/** The thread that analyses. It has the interpreter's declarations, and never runs the user's code. */
import { parentPort } from 'node:worker_threads';
import { connect } from '../protocol/channel';
import { answersFrom } from './answers';
import { ProjectIndex } from './project-index';
import { workerCalls } from './worker-protocol';

const index = new ProjectIndex();

connect(
  { send: (message) => parentPort?.postMessage(message), onMessage: (listener) => parentPort?.on('message', listener) },
  { local: workerCalls, remote: {} },
  {
    ...answersFrom(index),
    async configure(environment) {
      index.configure(environment);
      return null;
    },
    async filesChanged(changes) {
      index.follow(changes);
      return null;
    },
  },
);
