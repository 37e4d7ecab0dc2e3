import { CHUNK_BYTES, FilterInputStream, NO_BYTES } from './input-streams';

/** A stream whose bytes are made from those of another, where a chunk of the source may give any number of them. */
export abstract class ConvertingInputStream extends FilterInputStream {
  private unread = NO_BYTES;
  private hasEnded = false;

  protected abstract convert(chunk: Buffer): Buffer;

  /** Gives what is left once the source has ended. */
  protected abstract finish(): Buffer;

  override readSome(most: number): Buffer {
    while (this.unread.length === 0 && !this.hasEnded) {
      const chunk = this.source.readSome(CHUNK_BYTES);
      this.hasEnded = chunk.length === 0;
      this.unread = this.hasEnded ? this.finish() : this.convert(chunk);
    }
    const bytes = this.unread.subarray(0, most);
    this.unread = this.unread.subarray(most);
    return bytes;
  }

  override available(): number {
    return this.unread.length;
  }
}
