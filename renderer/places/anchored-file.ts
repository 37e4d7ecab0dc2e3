import { batch } from '@preact/signals';
import { dialectOfFile } from '../../interpreter/syntax/dialects';
import type { TextEdit } from '../../interpreter/syntax/editing/edits';
import { Revision, type Stretch } from '../../interpreter/syntax/places/revision';
import { TextVersion } from '../../interpreter/syntax/places/text-version';
import type { Anchor } from './anchor';

/** A file or a scratch buffer, open or not, and the anchors in it. An anchor that nobody holds is forgotten. */
export class AnchoredFile {
  /** This is undefined while the file does not exist. */
  version: TextVersion | undefined;
  /** How many anchors are about to be added. The file must not be dropped meanwhile. */
  expected = 0;
  /** Anchors that come from one old text share its version, and so one parse. */
  private lastMade: WeakRef<TextVersion> | undefined;
  private references: WeakRef<Anchor>[] = [];

  constructor(public path: string) {}

  get isNeeded(): boolean {
    return this.expected > 0 || this.anchors.length > 0;
  }

  private get anchors(): Anchor[] {
    this.references = this.references.filter((reference) => reference.deref());
    return this.references.flatMap((reference) => reference.deref() ?? []);
  }

  versionOf(text: string): TextVersion {
    const known = [this.version, this.lastMade?.deref()].find((each) => each?.text === text);
    if (known) return known;
    const made = new TextVersion(text, dialectOfFile(this.path));
    this.lastMade = new WeakRef(made);
    return made;
  }

  add(anchor: Anchor, origin: Stretch | undefined): void {
    this.references.push(new WeakRef(anchor));
    anchor.start(this.path, this.version, origin);
  }

  /** Takes the new text, or undefined for a file that is gone. Gives the revision, and the anchors that it cut out. */
  revise(text: string | undefined, edits?: readonly TextEdit[]): { revision: Revision; cut: Anchor[] } {
    const revision = new Revision(this.version ?? this.versionOf(''), this.versionOf(text ?? ''), edits);
    this.version = text === undefined ? undefined : revision.after;
    const isChanged = revision.before !== revision.after;
    const cut = isChanged ? batch(() => this.anchors.filter((anchor) => anchor.follow(this.path, revision))) : [];
    return { revision, cut };
  }

  /** Takes over the anchors of another file that this revision has pasted here. */
  takePasted(source: AnchoredFile, cut: readonly Anchor[], revision: Revision): void {
    const pasted = new Set<Anchor | undefined>(cut.filter((anchor) => anchor.followPaste(this.path, revision)));
    const moving = source.references.filter((reference) => reference.deref() && pasted.has(reference.deref()));
    source.references = source.references.filter((reference) => !pasted.has(reference.deref()));
    this.references = [...this.references, ...moving];
  }

  moveTo(path: string): void {
    this.path = path;
    for (const anchor of this.anchors) anchor.rename(path);
  }
}
