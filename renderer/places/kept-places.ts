/** Keeps marks through a reload of the page. They may show values, so they stay in the browser and off the disk. */
import * as v from 'valibot';
import type { Span } from '../../interpreter/syntax/tree';
import { keptInSession } from '../base/session-storage';
import type { Anchor } from './anchor';

/** Something with one or more anchors, all in the same file. */
export interface Anchored<Data> {
  readonly anchors: readonly Anchor[];
  readonly data: Data;
}

export interface Kept<Data> {
  readonly file: string;
  readonly text: string;
  /** There is one span for each anchor, counted in `text`. */
  readonly spans: readonly Span[];
  readonly data: Data;
}

function toStored<Data>(all: readonly Anchored<Data>[]): unknown {
  const texts = new Map<string, string>();
  const items = all.flatMap(({ anchors, data }) => {
    const places = anchors.flatMap(({ place }) => place.value ?? []);
    if (places.length < anchors.length || places.some(({ file }) => file !== places[0].file)) return [];
    const [{ file, version }] = places;
    texts.set(file, version.text);
    return [{ file, spans: places.map(({ span }) => span), data }];
  });
  return { texts: Object.fromEntries(texts), items };
}

/** Gives what the previous page kept under the name, and keeps what `current` gives when this page ends. */
export function keptThroughReload<Data>(
  name: string,
  data: v.GenericSchema<unknown, Data>,
  current: () => readonly Anchored<Data>[],
): Kept<Data>[] {
  const spans = v.array(v.object({ start: v.number(), end: v.number() }));
  const items = v.array(v.object({ file: v.string(), spans, data }));
  const schema = v.object({ texts: v.record(v.string(), v.string()), items });
  const kept = keptInSession(name, schema, () => toStored(current()));
  return kept?.items.map((item) => ({ ...item, text: kept.texts[item.file] })) ?? [];
}
