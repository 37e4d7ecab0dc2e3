/** Marks that outlive a reload of the page, but not its tab. They may show values, which are not written to disk. */
import * as v from 'valibot';
import type { Span } from '../../interpreter/syntax/tree';
import type { Anchor } from './anchor';

/** Something with one or more anchors, all in the same file. */
export interface Anchored<Data> {
  readonly anchors: readonly Anchor[];
  readonly data: Data;
}

export interface Kept<Data> {
  readonly file: string;
  readonly text: string;
  /** One for each anchor, counted in `text`. */
  readonly spans: readonly Span[];
  readonly data: Data;
}

function keep<Data>(name: string, all: readonly Anchored<Data>[]): void {
  const texts = new Map<string, string>();
  const items = all.flatMap(({ anchors, data }) => {
    const places = anchors.flatMap(({ place }) => place.value ?? []);
    if (places.length < anchors.length || places.some(({ file }) => file !== places[0].file)) return [];
    const [{ file, version }] = places;
    texts.set(file, version.text);
    return [{ file, spans: places.map(({ span }) => span), data }];
  });
  try {
    if (items.length > 0) sessionStorage.setItem(name, JSON.stringify({ texts: Object.fromEntries(texts), items }));
  } catch {
    // Files of several megabytes exceed the browser's quota. The marks then go with the page.
  }
}

/** Gives what the page before this one kept under the name, and keeps what `current` gives when this one ends. */
export function keptThroughReload<Data>(
  name: string,
  data: v.GenericSchema<unknown, Data>,
  current: () => readonly Anchored<Data>[],
): Kept<Data>[] {
  addEventListener('pagehide', () => keep(name, current()));
  const spans = v.array(v.object({ start: v.number(), end: v.number() }));
  const items = v.array(v.object({ file: v.string(), spans, data }));
  const schema = v.pipe(v.string(), v.parseJson(), v.object({ texts: v.record(v.string(), v.string()), items }));
  const parsed = v.safeParse(schema, sessionStorage.getItem(name));
  sessionStorage.removeItem(name);
  if (!parsed.success) return [];
  const { texts, items: kept } = parsed.output;
  return kept.map((item) => ({ ...item, text: texts[item.file] }));
}
