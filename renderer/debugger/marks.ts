/** Tells the runtime of the breakpoints, and of the other marks that make it record. */
import { computed, type ReadonlySignal, signal } from '@preact/signals';
import { groupBy } from '../../interpreter/base/group-by';
import type { ExceptionMode, Mark, MarkedFile } from '../../interpreter/protocol/recorder';
import type { TextVersion } from '../../interpreter/syntax/places/text-version';
import { throttled } from '../base/pacing';
import type { Anchor } from '../places/anchor';
import type { Workbench } from '../workbench/workbench';

/** The runtime is sent whole texts, which is too much to do for each key. An evaluation never waits for this delay. */
const SEND_DELAY_MILLISECONDS = 200;

export interface PlacedMark extends Mark {
  readonly file: string;
  readonly version: TextVersion;
}

/** The runtime outlives the page, so a reloaded page must not use the same ids. */
let lastId = Date.now();

export const newMarkId = (): number => ++lastId;

export function placeOf(anchor: Anchor): Pick<PlacedMark, 'file' | 'version' | 'line'> | undefined {
  const place = anchor.place.value;
  return place && { file: place.file, version: place.version, line: place.version.lineAt(place.span.start) };
}

/** The result has the ids of the marks that the running code lacks, until their forms are evaluated. */
export function sendMarks(
  { places, runtime }: Workbench,
  marks: ReadonlySignal<readonly PlacedMark[]>,
  exceptions: ReadonlySignal<ExceptionMode>,
): ReadonlySignal<readonly number[]> {
  const inactive = signal<readonly number[]>([]);
  const wanted = computed(() => ({
    kind: 'breakpoints' as const,
    exceptions: exceptions.value,
    files: [...groupBy(marks.value, ({ file }) => file)].map(([file, own]): MarkedFile => ({
      file,
      formerFiles: places.formerPathsOf(file),
      text: own[0].version.text,
      marks: own.map(({ id, line, action, condition, expression }) => ({ id, line, action, condition, expression })),
    })),
  }));
  let sent: unknown;
  const sendNow = (): void => {
    const request = (sent = wanted.peek());
    // Main keeps them for a runtime that has yet to start, or that takes the place of one that has ended meanwhile.
    runtime.debug(request).then(
      (ids) => request === sent && (inactive.value = ids),
      () => undefined,
    );
  };
  const send = (): void => {
    if (wanted.peek() !== sent) sendNow();
  };
  // Moving a mark with its form changes nothing for code that is loaded, so only the other changes are urgent.
  computed(() => `${exceptions.value} ${marks.value.map(({ id }) => id).join()}`).subscribe(send);
  wanted.subscribe(throttled(SEND_DELAY_MILLISECONDS, send));
  runtime.events.on(({ type }) => {
    if (type === 'started') send();
    else if (type !== 'value' && inactive.peek().length > 0) sendNow();
  });
  computed(() => runtime.can('debug') && runtime.status.value.generation).subscribe(
    () => marks.peek().length > 0 && sendNow(),
  );
  return inactive;
}
