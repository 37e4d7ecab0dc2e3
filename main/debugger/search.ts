/** Searches a recording for a value, or for the calls of a function. */
import { callText } from '../../interpreter/display/call-code';
import type { SearchResult } from '../../interpreter/protocol/debugger';
import type { PartKey } from '../../interpreter/protocol/recorder';
import { shortName } from './call-rows';
import { sighting } from './sightings';
import type { Ask, Timeline } from './timeline';

const MAX_HITS = 100;
/** A search gives what it has after this many requests, each of which does a bounded amount of work. */
const MAX_REQUESTS = 20;
const MAX_VALUE_LENGTH = 80;

export async function searchIn(timeline: Timeline, text: string, from: number, ask: Ask): Promise<SearchResult> {
  const start = Math.max(from, timeline.first);
  let found: { step: number; path: PartKey[] }[] = [];
  let next = start;
  for (let asked = 0; asked < MAX_REQUESTS && next <= timeline.last && found.length < MAX_HITS; asked++) {
    const answer = await ask({ kind: 'find', text, from: next, count: MAX_HITS - found.length });
    found.push(...answer.hits);
    next = answer.next;
  }
  const calls = timeline.calls
    .filter(
      ({ first, entry: { name } }) => first >= start && first < next && name && [name, shortName(name)].includes(text),
    )
    .slice(0, MAX_HITS + 1);
  found = [...found, ...calls.map(({ first }) => ({ step: first, path: [] }))].sort((a, b) => a.step - b.step);
  next = found.at(MAX_HITS)?.step ?? next;
  const hits = found.slice(0, MAX_HITS).flatMap((hit) => {
    const step = timeline.at(hit.step);
    return step ? [{ ...hit, at: step }] : [];
  });
  const values = hits.map(({ step, path }) => ({ step, path }));
  const previews = await ask({ kind: 'describe', values, room: MAX_VALUE_LENGTH });
  const called = await ask({ kind: 'calls', calls: hits.map(({ step }) => ({ step, up: 0 })), room: MAX_VALUE_LENGTH });
  return {
    hits: hits.map(({ at, path }, index) =>
      at.kind === 'enter'
        ? {
            ...sighting(values[index], at, 'The call'),
            code: callText(text, called[index].args, called[index].isVariadic),
            path,
            text: '',
          }
        : {
            ...sighting(values[index], at, path.length > 0 ? 'Inside' : 'The value of'),
            path,
            text: previews[index].text,
          },
    ),
    next: next <= timeline.last ? next : undefined,
  };
}
