/** Tells whether a runtime must restart to have the project's libraries as they are declared now. */
import { basename } from 'node:path';
import type { NamespaceSummary } from '../../interpreter/protocol/channel';
import { isWithin } from '../storage/paths';
import type { RuntimeKind } from './runtime';

export interface ClasspathUse {
  readonly kind: Pick<RuntimeKind, 'title' | 'isJvm' | 'connects'>;
  /** This has every classpath that the runtime has been given, from its start until now. */
  readonly classpaths: readonly (readonly string[])[];
  readonly haveAliasesChanged?: boolean;
  readonly namespaces: () => Promise<readonly NamespaceSummary[]>;
}

function holds(entry: string, file: string): boolean {
  return /\.jar!\//i.test(file) ? file.startsWith(`${entry}!/`) : isWithin(entry, file);
}

/** Gives a sentence for the user, or null if no restart is needed. */
export async function whyRestart({
  kind,
  classpaths,
  haveAliasesChanged,
  namespaces,
}: ClasspathUse): Promise<string | null> {
  const now = classpaths.at(-1);
  if (!now || classpaths.length === 1 || kind.connects) return null;
  // An alias may also hold options for Java, and folders that must come first.
  if (kind.isJvm && haveAliasesChanged) return `${kind.title} was started with other aliases or profiles.`;
  // A JVM takes new entries while it runs, but cannot give one up.
  if (kind.isJvm)
    return classpaths.flat().every((entry) => now.includes(entry))
      ? null
      : `The project's classpath has changed since ${kind.title} started.`;
  const files = (await namespaces()).flatMap(({ file }) =>
    file && !now.some((entry) => holds(entry, file)) ? file : [],
  );
  const dropped = [...new Set(classpaths.flat())].filter((entry) => files.some((file) => holds(entry, file)));
  if (dropped.length === 0) return null;
  return `Code from ${dropped.map((entry) => basename(entry)).join(', ')} is still loaded, but no longer on the project's classpath.`;
}
