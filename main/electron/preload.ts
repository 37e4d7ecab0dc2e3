/** Runs sandboxed, where `electron` is the only module. The page gets text in and out, and nothing of Electron's. */
import { contextBridge, ipcRenderer } from 'electron';
import type { Channel } from '../protocol/services';
import { GREETING, IPC_CHANNEL } from './ipc';

const GREETING_INTERVAL_MS = 50;

const pageId = String(Math.random());
const listeners: ((message: string) => void)[] = [];
/** The page's messages wait here until main has answered the greeting. */
let waiting: string[] | undefined = [];

const send = (message: string | typeof GREETING): void => ipcRenderer.send(IPC_CHANNEL, pageId, message);

// This script can run before main knows the page's address, and main ignores a frame that it cannot vouch for.
const greeter = setInterval(() => send(GREETING), GREETING_INTERVAL_MS);

ipcRenderer.on(IPC_CHANNEL, (_event, addressee: string, message: string | typeof GREETING) => {
  if (addressee !== pageId) return;
  if (message !== GREETING) return listeners.forEach((listener) => listener(message));
  clearInterval(greeter);
  waiting?.forEach(send);
  waiting = undefined;
});
send(GREETING);

const channel: Channel = {
  send: (message) => (waiting ? void waiting.push(message) : send(message)),
  onMessage: (listener) => void listeners.push(listener),
};
contextBridge.exposeInMainWorld('lambent', channel);
