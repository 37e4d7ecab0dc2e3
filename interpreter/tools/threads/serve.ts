/** Answers the requests of protocol/threads.ts. */
import { dismissUnreadFailure, unreadFailures } from '../../java/lang/threads/unread-failures';
import type { InsightAnswer } from '../../protocol/insight';
import type { ThreadRequest } from '../../protocol/threads';
import { stopTask, type Task } from '../../values';
import { isEvaluating } from '../evaluating';
import { failureOf } from '../failure';
import { detailsOf, listThreads, programTasks } from './summaries';

const MAX_MESSAGE_LENGTH = 200;

const taskWithId = (id: number): Task | undefined => programTasks().find((task) => task.id === id);

export function serveThreads(request: ThreadRequest): InsightAnswer<ThreadRequest['kind']> | void {
  switch (request.kind) {
    case 'threads':
      return listThreads(request.filter, request.count);
    case 'thread': {
      const task = taskWithId(request.id);
      return task && detailsOf(task);
    }
    case 'stop-thread': {
      const task = taskWithId(request.id);
      return task && !isEvaluating(task) ? stopTask(task) : undefined;
    }
    case 'unread-failures': {
      const failures = unreadFailures().map(({ id, kind, threadName, failure: { message, javaClass } }) => ({
        id,
        kind,
        threadName,
        message: message?.slice(0, MAX_MESSAGE_LENGTH) || javaClass.simpleName,
      }));
      return { failures, mayChange: programTasks().length > 0 };
    }
    case 'unread-failure': {
      const unread = unreadFailures().find(({ id }) => id === request.id);
      return unread && failureOf(unread.failure);
    }
    case 'dismiss-failures':
      return request.ids.forEach(dismissUnreadFailure);
  }
}
