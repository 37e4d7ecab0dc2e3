import * as v from 'valibot';
import { groupBy } from '../../interpreter/base/group-by';
import { Failure } from '../../interpreter/protocol/channel';
import { keptThroughReload } from '../places/kept-places';
import type { Workbench } from '../workbench/workbench';
import type { InlineResults } from './inline-results';
import { oneLine } from './result-text';

const KeptResult = v.object({
  kind: v.picklist(['value', 'error', 'stopped']),
  text: v.string(),
  hover: v.optional(v.string()),
  failure: v.optional(Failure),
  isOutdated: v.boolean(),
  runtime: v.string(),
});

/** The interpreter outlives a reload of the page, and so do its results. */
export function keepResults({ documents, places, runtime }: Workbench, results: InlineResults): void {
  const runtimeName = (): string => String(runtime.status.peek().generation);
  const kept = keptThroughReload('results', KeptResult, () =>
    results.shown.flatMap(({ anchor, result, isOutdated = false }) => {
      if (!result || result.kind === 'running') return [];
      const { kind, hover, failure, blamed } = result;
      const isDimmed = isOutdated || anchor.place.value?.isEdited === true;
      const data = { kind, text: oneLine(result.text), hover, failure, isOutdated: isDimmed, runtime: runtimeName() };
      return [{ anchors: blamed ? [anchor, blamed] : [anchor], data }];
    }),
  );
  const waiting = groupBy(kept, ({ file }) => file);
  documents.all.subscribe((open) => {
    for (const document of open) {
      for (const { text, spans, data } of waiting.get(document.id) ?? []) {
        const [anchor, blamed] = spans.map((span) => places.anchorIn(document, span, text));
        const { isOutdated, runtime: origin, ...result } = data;
        results.add(anchor);
        results.show(
          anchor,
          { ...result, blamed },
          isOutdated || (result.kind === 'value' && origin !== runtimeName()),
        );
      }
      waiting.delete(document.id);
    }
  });
}
