import { isDeepStrictEqual } from 'node:util';
import type { ListedNamespace, NamespaceChanges } from '../../../interpreter/protocol/loaded';
import type { NamespaceSummary } from '../../../interpreter/protocol/channel';
import type { Runtime } from '../runtime';

/** A fresh runtime may take seconds to list its libraries. After this long, the window is given what has arrived. */
const SLICE_MILLISECONDS = 400;
const NAMESPACES_AT_ONCE = 16;

interface Entry {
  /** This is undefined once the namespace has been removed. */
  readonly listed?: ListedNamespace;
  readonly stamp?: string;
  readonly revision: number;
}

/** Finds what has changed in a runtime that cannot say so itself, so that the window is sent only that. */
export class PolledListing {
  private readonly entries = new Map<string, Entry>();
  private revision = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly onChange: () => void,
  ) {}

  async changesSince(since: number, summaries: readonly NamespaceSummary[]): Promise<NamespaceChanges> {
    const revision = ++this.revision;
    const names = new Set(summaries.map(({ name }) => name));
    for (const [name, { listed }] of this.entries) if (listed && !names.has(name)) this.entries.set(name, { revision });

    const stamps = await this.runtime.reloadSupport?.stamps();
    // With no stamp to go by, a library is taken to be the same while its count of vars is.
    const stampOf = ({ name, origin, varCount }: NamespaceSummary): string | undefined =>
      stamps?.get(name) ?? (origin === 'project' ? undefined : String(varCount));
    const suspects = summaries
      .filter((summary) => stampOf(summary) === undefined || stampOf(summary) !== this.entries.get(summary.name)?.stamp)
      .sort((first, second) => Number(second.origin === 'project') - Number(first.origin === 'project'));
    const deadline = performance.now() + SLICE_MILLISECONDS;
    while (suspects.length > 0 && (stampOf(suspects[0]) === undefined || performance.now() < deadline))
      await Promise.all(
        suspects.splice(0, NAMESPACES_AT_ONCE).map((each) => this.fetch(each, stampOf(each), revision)),
      );
    if (suspects.length > 0) this.onChange();

    const news = [...this.entries].filter(([, entry]) => entry.revision > since);
    return {
      revision,
      changed: news.flatMap(([, { listed }]) => listed ?? []),
      vars: [],
      removed: news.flatMap(([name, { listed }]) => (listed ? [] : name)),
    };
  }

  private async fetch(summary: NamespaceSummary, stamp: string | undefined, revision: number): Promise<void> {
    const listed = { ...summary, vars: await this.runtime.query({ kind: 'vars', namespace: summary.name }) };
    const before = this.entries.get(summary.name);
    const isSame = before && isDeepStrictEqual(before.listed, listed);
    this.entries.set(summary.name, { listed, stamp, revision: isSame ? before.revision : revision });
  }
}
