import type { Location } from '../../interpreter/protocol/channel';
import type { MainApi } from '../../main/protocol/services';
import type { TextDocument } from '../editor/documents/document';
import type { Places } from './places';

/**
 * The texts that a list of locations is counted in, from which a click makes an anchor. Search and Problems list
 * thousands of locations and replace them after each edit, so an anchor for each would slow down every key.
 */
export class TextSnapshots {
  private readonly texts = new Map<string, Promise<string | undefined>>();

  /** Takes the texts that these documents have now. */
  constructor(
    private readonly main: Pick<MainApi, 'readFile'>,
    private readonly places: Places,
    documents: readonly TextDocument[],
  ) {
    for (const { id, model } of documents) this.texts.set(id, Promise.resolve(model.getValue()));
  }

  /** Any other file is read when one of its rows is first drawn, which comes before any click on that row. */
  capture(file: string): void {
    if (this.texts.has(file)) return;
    const reading = this.main.readFile(file).then(
      ({ text }) => text,
      () => undefined,
    );
    this.texts.set(file, reading);
  }

  /** Gives the location an anchor, so that `Editors.openLocation` goes to where its form is now. */
  async anchored(location: Location): Promise<Location> {
    const text = await this.texts.get(location.file);
    if (text !== undefined) this.places.anchor(location, text);
    return location;
  }
}
