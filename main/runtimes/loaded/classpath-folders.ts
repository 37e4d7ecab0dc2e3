import type { NamespaceChanges } from '../../../interpreter/protocol/loaded';
import { isWithin } from '../../storage/paths';

/** With the classpath's folders, the window can tell a library that is a folder from the project's own code. */
export function withClasspathFolders(changes: NamespaceChanges, classpath: readonly string[]): NamespaceChanges {
  const innermostFirst = classpath.filter((entry) => !entry.endsWith('.jar')).sort((a, b) => b.length - a.length);
  const changed = changes.changed.map((listed) => {
    const { file } = listed;
    return { ...listed, classpathFolder: file && innermostFirst.find((folder) => isWithin(folder, file)) };
  });
  return { ...changes, changed };
}
