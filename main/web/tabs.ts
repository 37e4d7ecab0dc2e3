import { once } from 'node:events';
import type { WebSocket } from 'ws';
import { TaskQueue } from '../../interpreter/base/task-queue';
import type { Application } from '../application';

/** A browser answers a ping even while its page is busy, so only a cut line stays silent this long. */
const PING_TIMEOUT_MS = 2000;

interface Tab {
  readonly application: Application;
  name: string | null;
  socket?: WebSocket;
}

async function isAlive(socket: WebSocket | undefined): Promise<boolean> {
  if (!socket || socket.readyState !== socket.OPEN) return false;
  socket.ping();
  const signal = AbortSignal.timeout(PING_TIMEOUT_MS);
  const answered = once(socket, 'pong', { signal }).then(() => true);
  const closed = once(socket, 'close', { signal }).then(() => false);
  return Promise.race([answered, closed]).catch(() => false);
}

/** Each browser tab is a window. One that reloads or reconnects finds its folder and its interpreter as it left them. */
export class Tabs {
  private readonly tabs: Tab[];
  private readonly arrivals = new TaskQueue();

  constructor(
    first: Application,
    private readonly openAnother: () => Promise<Application>,
  ) {
    this.tabs = [{ application: first, name: null }];
  }

  connect(socket: WebSocket, name: string | null): Promise<void> {
    socket.pause();
    return this.arrivals.run(async () => {
      const tab = await this.vacantTab(name);
      tab.socket?.terminate();
      tab.socket = socket;
      tab.name = name;
      const detach = tab.application.attach({
        send: (message) => socket.send(message, () => undefined),
        onMessage: (listener) => void socket.on('message', (data: Buffer) => listener(data.toString())),
      });
      if (socket.readyState === socket.CLOSED) detach();
      socket.on('close', detach).resume();
    });
  }

  async dispose(): Promise<void> {
    await this.arrivals.drained();
    await Promise.all(this.tabs.map(({ application }) => application.dispose()));
  }

  private async vacantTab(name: string | null): Promise<Tab> {
    const alive = await Promise.all(this.tabs.map(({ socket }) => isAlive(socket)));
    const vacant = this.tabs.filter((_, index) => !alive[index]);
    if (vacant.length > 0) return vacant.find((tab) => tab.name === name) ?? vacant[0];
    const tab = { application: await this.openAnother(), name };
    this.tabs.push(tab);
    return tab;
  }
}
