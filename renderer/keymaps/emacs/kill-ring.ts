/** Emacs keeps this many kills too. */
const MAX_KILLS = 120;

/** What has been killed. The latest kill is also on the system's clipboard, and text copied elsewhere can be yanked. */
export class KillRing {
  private kills: string[] = [];
  /** How many kills back the last yank went. */
  private depth = 0;
  /** Reading the clipboard takes a moment, so it is read only after something else may have written to it. */
  private mayBeBehind = true;
  private readonly listening = new AbortController();

  constructor() {
    for (const type of ['blur', 'copy', 'cut']) {
      addEventListener(type, () => (this.mayBeBehind = true), { signal: this.listening.signal });
    }
  }

  /** Kills that follow each other are joined, on the side that the last one went to. */
  add(text: string, joins?: 'after' | 'before'): void {
    const last = joins ? (this.kills.shift() ?? '') : '';
    this.kills = [joins === 'before' ? text + last : last + text, ...this.kills].slice(0, MAX_KILLS);
    this.mayBeBehind = false;
    // A browser may refuse the clipboard, and the ring works without it.
    navigator.clipboard.writeText(this.kills[0]).catch(() => undefined);
  }

  async latest(): Promise<string | undefined> {
    const copied = this.mayBeBehind ? await navigator.clipboard.readText().catch(() => '') : '';
    if (copied !== '' && copied !== this.kills.at(0)) this.kills.unshift(copied);
    this.mayBeBehind = false;
    this.depth = 0;
    return this.kills.at(0);
  }

  earlier(): string | undefined {
    return this.kills.at(++this.depth % this.kills.length);
  }

  dispose(): void {
    this.listening.abort();
  }
}
