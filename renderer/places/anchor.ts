import { computed, signal } from '@preact/signals';
import type { Location } from '../../interpreter/protocol/channel';
import { relocate } from '../../interpreter/syntax/places/relocation';
import type { Revision, Stretch } from '../../interpreter/syntax/places/revision';
import type { TextVersion } from '../../interpreter/syntax/places/text-version';
import type { Span } from '../../interpreter/syntax/tree';

/** Where an anchor's form is now. */
export interface Place extends Stretch {
  readonly file: string;
  /** Whether the form's text differs from what was anchored. */
  readonly isEdited: boolean;
}

/** `lastSeen` and `cut` are what undo or a paste can bring the form back from. */
type State =
  | { readonly kind: 'unknown' }
  | { readonly kind: 'found'; readonly place: Place }
  | { readonly kind: 'gone'; readonly lastSeen?: Stretch; readonly cut?: Stretch };

const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n');

/** Follows one form through whatever happens to its file. `Places` keeps it up to date while anybody holds it. */
export class Anchor {
  private readonly state = signal<State>({ kind: 'unknown' });
  private origin: Stretch | undefined;
  private originalText = '';

  /** This is undefined when the form is gone, and while its file is still being read. */
  readonly place = computed(() => (this.state.value.kind === 'found' ? this.state.value.place : undefined));
  readonly isGone = computed(() => this.state.value.kind === 'gone');
  /** Resolves once the anchor has a place, or is gone. */
  readonly settled: Promise<void>;

  constructor(settle: (anchor: Anchor) => Promise<void> | void) {
    this.settled = Promise.resolve(settle(this));
  }

  /** The form's lines and columns now. It reads a signal, so a component that shows it follows the form. */
  get location(): Location | undefined {
    const place = this.place.value;
    return place && { file: place.file, ...place.version.rangeOf(place.span) };
  }

  /** `now` is the file's text, if the file exists. `origin` is the form to follow, if the text that held it is known. */
  start(file: string, now: TextVersion | undefined, origin: Stretch | undefined): void {
    this.origin = origin;
    this.originalText = origin ? withLineFeeds(origin.version.slice(origin.span)) : '';
    const span = origin && now && relocate(origin.span, origin.version, now);
    if (span) this.moveTo(file, now, span);
    else this.state.value = { kind: 'gone' };
  }

  /** Follows a revision of the anchor's own file. The result tells whether the revision cut the form out. */
  follow(file: string, revision: Revision): boolean {
    const state = this.state.peek();
    const { origin } = this;
    if (!origin || state.kind === 'unknown') return false;
    const span =
      revision.after.text === origin.version.text
        ? origin.span
        : state.kind === 'found'
          ? revision.follow(state.place.span)
          : ((state.cut && revision.paste(state.cut)) ??
            (state.lastSeen && revision.recover(state.lastSeen)) ??
            revision.recover(origin));
    if (span) this.moveTo(file, revision.after, span);
    if (span || state.kind === 'gone') return false;
    const cut = revision.cut(state.place.span);
    this.state.value = { kind: 'gone', lastSeen: state.place, cut };
    return cut !== undefined;
  }

  /** Follows a revision of another file. The result tells whether the form was pasted there. */
  followPaste(file: string, revision: Revision): boolean {
    const state = this.state.peek();
    const span = state.kind === 'gone' && state.cut ? revision.paste(state.cut) : undefined;
    if (span) this.moveTo(file, revision.after, span);
    return span !== undefined;
  }

  rename(file: string): void {
    const place = this.place.peek();
    if (place) this.state.value = { kind: 'found', place: { ...place, file } };
  }

  private moveTo(file: string, version: TextVersion, found: Span): void {
    const { originalText } = this;
    // A closing bracket that is deleted and typed again lies just outside what was left of the form.
    const isRestored =
      found.end - found.start < originalText.length && version.text.startsWith(originalText, found.start);
    const span = { start: found.start, end: isRestored ? found.start + originalText.length : found.end };
    const isEdited = withLineFeeds(version.slice(span)) !== originalText;
    this.state.value = { kind: 'found', place: { file, version, span, isEdited } };
  }
}
