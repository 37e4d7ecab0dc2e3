/** The I/O thread's side. Each service is a file whose exported functions the evaluator may call with `request`. */
import { type IoConnection, type IoFailure, type IoRequest, type IoResponse, UNANSWERED } from '../protocol';

/** Each is loaded by its first request. */
const SERVICES = {
  handles: (): typeof import('./handles') => require('./handles'),
  streams: (): typeof import('./streams') => require('./streams'),
  terminal: (): typeof import('./terminal') => require('./terminal'),
  processes: (): typeof import('./processes') => require('./processes'),
  tcp: (): typeof import('./tcp') => require('./tcp'),
  tls: (): typeof import('./tls') => require('./tls'),
  httpServer: (): typeof import('./http-server') => require('./http-server'),
  httpClient: (): typeof import('./http-client') => require('./http-client'),
  webSockets: (): typeof import('./web-sockets') => require('./web-sockets'),
  libraries: (): typeof import('./libraries') => require('./libraries'),
  datagrams: (): typeof import('./datagrams') => require('./datagrams'),
  folderWatchers: (): typeof import('./folder-watchers') => require('./folder-watchers'),
  dns: (): typeof import('./dns') => require('./dns'),
};

export type Services = { [Name in keyof typeof SERVICES]: ReturnType<(typeof SERVICES)[Name]> };

const loaded: Record<string, object | undefined> = {};

function failureOf(caught: unknown): IoFailure {
  const { code = 'EIO', message = String(caught) }: Partial<IoFailure> = Object(caught);
  return { code, message };
}

async function responseTo({ id, service, operation, args }: IoRequest): Promise<IoResponse> {
  try {
    return {
      id,
      value: await Reflect.get((loaded[service] ??= SERVICES[service as keyof Services]()), operation)(...args),
    };
  } catch (caught) {
    return { id, failure: failureOf(caught) };
  }
}

export function serve({ ioPort, wakeSignal }: IoConnection): void {
  const respond = (response: IoResponse): void => {
    if (response.id === UNANSWERED) return;
    ioPort.postMessage(response);
    Atomics.add(wakeSignal, 0, 1);
    Atomics.notify(wakeSignal, 0);
  };
  ioPort.on('message', (requests: IoRequest[]) => {
    for (const request of requests) void responseTo(request).then(respond);
  });
}
