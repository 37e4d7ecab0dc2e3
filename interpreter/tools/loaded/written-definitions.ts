import type { VanishedDefinitions, VanishedRequest } from '../../protocol/loaded';
import { definedNames } from '../../syntax/outline/defined-names';
import { outlineOf } from '../../syntax/outline/namespace-outline';
import { parse } from '../../syntax/tree';
import type { MovedFiles } from './moved-files';
import { savedText } from './source-texts';

/** A macro can define any name, so only a name that was written as a definition can be missed from a file. */
export class WrittenDefinitions {
  /** A text is parsed only once its file differs from it. */
  private readonly byFile = new Map<string, { texts: Set<string>; names: Set<string>; namespace?: string }>();

  constructor(private readonly moved: MovedFiles) {}

  /** The text is all of the file, or some of its forms. */
  note(file: string, text: string): void {
    const known = this.byFile.get(file) ?? { texts: new Set(), names: new Set() };
    known.texts.add(text);
    this.byFile.set(file, known);
  }

  forget(file: string): void {
    this.byFile.delete(file);
  }

  vanished({ files }: VanishedRequest): VanishedDefinitions {
    return files.flatMap(({ file, text }) => {
      const names = this.missingFrom(file, text);
      return names ? { file, names } : [];
    });
  }

  private missingFrom(file: string, unsaved: string | undefined): string[] | undefined {
    const known = this.byFile.get(file);
    if (!known) return [];
    const { texts, names } = known;
    const own = unsaved ?? savedText(file);
    const now = own ?? savedText(this.moved.successorOf(file) ?? file) ?? '';
    if (names.size === 0 && texts.size === 1 && texts.has(now)) return [];
    for (const old of [...texts].map((text) => parse(text))) {
      known.namespace ??= outlineOf(old)?.name;
      for (const name of definedNames(old)) names.add(name);
    }
    texts.clear();
    const tree = parse(now);
    if (tree.problems.length > 0) return undefined;
    // A file that has moved with a rename of its namespace defines other vars now.
    if (own === undefined && known.namespace !== undefined && outlineOf(tree)?.name !== known.namespace)
      return [...names];
    const present = definedNames(tree);
    return [...names].filter((name) => !present.has(name));
  }
}
