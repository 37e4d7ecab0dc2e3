/** Counts how often each expression of the project's functions is reached. */
import { groupBy } from '../../base/group-by';
import type { CoveredForm } from '../../protocol/recorder';
import type { CallObserver, Entry, Observer, Point } from './observer';
import { loadedFunctions } from './watching';

export class CoverageCounter implements Observer, CallObserver {
  private readonly counts = new Map<Point, number>();

  constructor(private readonly files: readonly string[]) {}

  enter({ point }: Entry): CallObserver {
    this.reach(point);
    return this;
  }

  reach(point: Point): void {
    this.counts.set(point, (this.counts.get(point) ?? 0) + 1);
  }

  give(): void {}
  bind(): void {}
  fail(): void {}
  escape(): void {}
  succeed(): void {}
  leave(): void {}

  /** Code from an earlier load of a file may still be in memory, so only that of its latest text counts. */
  report(): CoveredForm[] {
    const byFile = groupBy(loadedFunctions(), ([form]) => form.span.file);
    return this.files.flatMap((file) => {
      const all = byFile.get(file) ?? [];
      const latest = all.at(-1)?.[0].span.source;
      return all
        .filter(([form]) => form.span.source === latest && !/^\((\S+\/)?defmacro\s/.test(form.text))
        .map(([form, functions]) => ({
          id: form.id,
          text: form.text,
          namespace: form.namespace.name,
          location: form.locationOf(form.whole),
          points: functions
            .flatMap(
              ({ written }) =>
                written?.points.map((point, at) => ({ point, name: at === 0 ? written.name : undefined })) ?? [],
            )
            .map(({ point, name }) => ({
              start: point.start,
              end: point.end,
              name,
              count: this.counts.get(point) ?? 0,
            })),
        }));
    });
  }
}
