/** Runs sandboxed, where `electron` is the only module. The page gets text in and out, and nothing of Electron's. */
import { contextBridge, ipcRenderer } from 'electron';
import type { Channel } from '../protocol';
import { GREETING, IPC_CHANNEL } from './ipc';

const channel: Channel = {
  send: (message) => ipcRenderer.send(IPC_CHANNEL, message),
  onMessage: (listener) => void ipcRenderer.on(IPC_CHANNEL, (_event, message: string) => listener(message)),
};

ipcRenderer.send(IPC_CHANNEL, GREETING);
contextBridge.exposeInMainWorld('lambent', channel);
