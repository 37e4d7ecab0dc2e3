import type { JSX } from 'preact';
import type { Frame } from '../../interpreter/protocol/channel';
import type { ThreadDetails, ThreadSummary } from '../../interpreter/protocol/threads';
import type { DebugSession } from '../debugger/debug-session';
import { ExceptionLines } from '../evaluation/exception-lines';
import { LocationLink } from '../workbench/widgets/location-link';
import type { Workbench } from '../workbench/workbench';
import { type Details, threadKey, type ThreadMonitor } from './thread-monitor';

export interface ThreadsProps {
  workbench: Workbench;
  monitor: ThreadMonitor;
  debugSession: DebugSession;
}

export const activityText = ({ state, waitsFor }: ThreadSummary): string =>
  waitsFor === undefined ? state : `waiting for ${waitsFor}`;

function Button({ workbench, text, run }: { workbench: Workbench; text: string; run: () => unknown }): JSX.Element {
  return (
    <button type="button" class="button" onClick={() => workbench.notices.attempt(run)}>
      {text}
    </button>
  );
}

function Stack({ workbench, frames }: { workbench: Workbench; frames: readonly Frame[] }): JSX.Element {
  return (
    <div class="thread-stack" role="group" aria-label="Stack">
      {frames.map(({ name, location }) => (
        <LocationLink workbench={workbench} location={location} text={name} />
      ))}
    </div>
  );
}

function Thread({ workbench, monitor, debugSession, thread }: ThreadsProps & { thread: ThreadDetails }): JSX.Element {
  const { id, name, state, holder, frames } = thread;
  const stopText = monitor.askedToStop.value.has(id) ? 'Force Stop' : 'Stop Thread';
  return (
    <>
      <header>
        <h3 class="truncated" title={name}>
          {name}
        </h3>
        {state === 'paused' && <Button workbench={workbench} text="Debug" run={() => debugSession.showThread(id)} />}
        <Button workbench={workbench} text={stopText} run={() => monitor.stop(thread)} />
      </header>
      <p>
        It is {activityText(thread)}
        {holder && (
          <>
            , which depends on{' '}
            <button type="button" class="thread-link" onClick={() => (monitor.selected.value = threadKey(holder.id))}>
              {holder.name}
            </button>
          </>
        )}
        .
      </p>
      {frames.length === 0 && <p class="muted">None of your code is on its stack.</p>}
      <Stack workbench={workbench} frames={frames} />
    </>
  );
}

function FailedThread(props: ThreadsProps & Extract<Details, { kind: 'failure' }>): JSX.Element {
  const { workbench, monitor, unread, failure } = props;
  const { frames, location, causes = [] } = failure;
  return (
    <>
      <header>
        <h3 class="truncated">
          {unread.kind === 'agent' ? 'An agent' : 'A future'} failed on {unread.threadName}
        </h3>
        <Button workbench={workbench} text="Dismiss" run={() => monitor.dismiss([unread])} />
      </header>
      <ExceptionLines thrown={failure} />
      {causes.map((cause) => (
        <ExceptionLines thrown={cause} lead="Caused by: " />
      ))}
      <Stack workbench={workbench} frames={frames.length === 0 && location ? [{ name: '', location }] : frames} />
    </>
  );
}

export function SelectionDetails(props: ThreadsProps): JSX.Element | null {
  const details = props.monitor.details.value;
  if (!details) return null;
  return (
    <section class="thread-details" aria-label="Thread details" tabIndex={0}>
      {details.kind === 'thread' && <Thread {...props} thread={details.thread} />}
      {details.kind === 'failure' && <FailedThread {...props} {...details} />}
      {details.kind === 'ended' && <p class="muted">This thread has ended.</p>}
    </section>
  );
}
