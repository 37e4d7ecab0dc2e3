import { Handle } from './handle';
import { ioFailure } from './protocol';
import { type Reply, request } from './requests';

/** A view of bytes that have come from the I/O thread. */
export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** A socket or a pipe of the I/O thread. Its failures are errors with Node's `code`. */
export class ByteStream extends Handle {
  private unread: Buffer = Buffer.alloc(0);
  private hasEnded = false;
  /** It outlives a read that times out or is stopped, so that the next read gets its bytes. */
  private reading: Reply<Uint8Array | null> | undefined;

  /** `name` says what a blocked task waits for, such as "the output of cat". */
  constructor(
    public name: string,
    id?: number,
  ) {
    super(id);
  }

  /** Gives from one to `most` bytes, or none at the end. It fails with `ETIME` when the time is over. */
  read(most: number, milliseconds = Infinity): Buffer {
    while (this.unread.length === 0 && !this.hasEnded) {
      const reading = (this.reading ??= request('streams', 'read', this.id));
      if (!reading.wait(this.name, milliseconds)) throw ioFailure('ETIME');
      this.takeArrived();
    }
    const bytes = this.unread.subarray(0, most);
    this.unread = this.unread.subarray(bytes.length);
    return bytes;
  }

  private takeArrived(): void {
    const { reading } = this;
    if (!reading?.hasArrived) return;
    this.reading = undefined;
    const bytes = reading.result();
    if (bytes === null) this.hasEnded = true;
    else this.unread = asBuffer(bytes);
  }

  /** How many bytes can be read without waiting for the other end. */
  available(): number {
    if (this.hasEnded) return 0;
    const queued = request('streams', 'available', this.id).get(this.name);
    this.takeArrived();
    return this.unread.length + queued;
  }

  /** Returns once the operating system has all the bytes, so a slow reader holds the writer back. */
  write(bytes: Uint8Array): void {
    // A view would be sent with the whole of its storage.
    if (bytes.length > 0) request('streams', 'write', this.id, new Uint8Array(bytes)).get(`room in ${this.name}`);
  }

  /** Tells the other end that nothing more will be written. Reading goes on. */
  endOutput(): void {
    request('streams', 'endOutput', this.id).get(`room in ${this.name}`);
  }
}
