import { writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import type { IPty } from '@lydell/node-pty';
import { MAX_INPUT_LENGTH } from '../protocol/terminal';

/** A terminal takes a few kilobytes at a time, so a longer wait would slow a paste, and a shorter one waste the processor. */
const RETRY_MS = 2;
/** This is room for the longest paste, at three bytes a character. */
const MAX_WAITING_BYTES = 3 * MAX_INPUT_LENGTH;
const INTERRUPT = 3;

/**
 * Holds input until the terminal's program reads it. The queue of node-pty would keep a core busy meanwhile, and write
 * on after the descriptor is closed, when its number may have gone to a file.
 */
export class InputQueue {
  private waiting: Buffer[] = [];
  private waitingBytes = 0;
  private retry: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(private readonly pty: IPty) {}

  get isEmpty(): boolean {
    return this.waiting.length === 0;
  }

  write(bytes: Buffer): void {
    if (this.isClosed) return;
    // Ctrl+C also gives up the rest of a paste.
    if (bytes.length === 1 && bytes[0] === INTERRUPT) this.drop();
    if (this.waitingBytes + bytes.length > MAX_WAITING_BYTES)
      throw new Error('The program has yet to read the last paste.');
    this.waiting.push(bytes);
    this.waitingBytes += bytes.length;
    this.flush();
  }

  close(): void {
    this.isClosed = true;
    this.drop();
  }

  private drop(): void {
    clearTimeout(this.retry);
    this.waiting = [];
    this.waitingBytes = 0;
  }

  private flush(): void {
    clearTimeout(this.retry);
    for (let first = this.waiting.at(0); first; first = this.waiting.at(0)) {
      const written = this.offer(first);
      if (written === undefined) return this.close();
      this.waitingBytes -= written;
      if (written < first.length) {
        this.waiting[0] = first.subarray(written);
        this.retry = setTimeout(() => this.flush(), RETRY_MS);
        return;
      }
      this.waiting.shift();
    }
  }

  /** Gives how many bytes the terminal took, or undefined if it has gone. Windows has a stream and no descriptor. */
  private offer(bytes: Buffer): number | undefined {
    const { pty } = this;
    if (process.platform === 'win32') {
      pty.write(bytes);
      return bytes.length;
    }
    try {
      return 'fd' in pty && typeof pty.fd === 'number' && isatty(pty.fd) ? writeSync(pty.fd, bytes) : undefined;
    } catch (error) {
      return error instanceof Error && 'code' in error && error.code === 'EAGAIN' ? 0 : undefined;
    }
  }
}
