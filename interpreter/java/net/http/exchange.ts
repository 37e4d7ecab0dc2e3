/** One request that a server has received, and its response. */
import { ByteStream } from '../../../io/byte-stream';
import { request, tell } from '../../../io/requests';
import type { RequestHead, ResponseHead } from '../../../io/services/http-server';
import { illegalArgument, illegalState } from '../../../values';
import { attempt, type Failure, ioError } from '../../io/file-system';
import { InputStream, NO_BYTES } from '../../io/input-streams';
import { OutputStream } from '../../io/output-streams';
import { valuesOf, without } from './headers';

/** A body that is closed before it has grown past this is sent with its length, and any other in chunks. */
const BUFFERED_BYTES = 32_768;

const TARGET = /^(?:\w+:\/\/(?:[^/?]*@)?([^/?]*))?([^?#]*)(?:\?([^#]*))?/;

const connectionFailure: Failure = (_, code) =>
  ioError(code === 'ETIME' ? 'The client has sent nothing for too long' : 'The client has closed the connection');

class RequestBody extends InputStream {
  constructor(private readonly exchange: Exchange) {
    super();
  }

  readSome(most: number): Buffer {
    const { exchange } = this;
    if (!exchange.head.hasBody) return NO_BYTES;
    try {
      return attempt(() => exchange.stream.read(most, exchange.idleMilliseconds), connectionFailure);
    } catch (caught) {
      exchange.hasLostClient = true;
      throw caught;
    }
  }
}

export class ResponseBody extends OutputStream {
  private held: Buffer[] = [];
  private size = 0;
  private sizeSent = 0;
  private readonly declaredSize: number | undefined;
  private readonly isEmptyByRule: boolean;

  constructor(
    private readonly exchange: Exchange,
    private readonly head: ResponseHead,
  ) {
    super();
    const declared = valuesOf(head.headers, 'content-length');
    if (declared.length > 0 && !/^\d+$/.test(declared.join()))
      throw illegalArgument(`Not a Content-Length: ${declared.join()}`);
    this.declaredSize = declared.length > 0 ? Number(declared[0]) : undefined;
    this.isEmptyByRule = head.status === 204 || head.status === 304;
  }

  /** A body that disagrees with its Content-Length would be taken for a part of the next response. */
  private checkSize(isWhole: boolean): void {
    const { size, declaredSize = size } = this;
    if (this.isEmptyByRule || this.exchange.head.method === 'HEAD') return;
    if (size > declaredSize || (isWhole && size < declaredSize))
      throw ioError(`The body has ${size} bytes, but its Content-Length is ${declaredSize}`);
  }

  private hold(bytes: Buffer): void {
    if (this.exchange.state === 'ended') throw ioError('Stream closed');
    this.size += bytes.length;
    this.checkSize(false);
    this.held.push(bytes);
  }

  writeBytes(bytes: Buffer): void {
    this.hold(bytes);
    if (this.size - this.sizeSent > BUFFERED_BYTES) this.flush();
  }

  override flush(): void {
    const { exchange } = this;
    if (exchange.state === 'ended') return;
    if (exchange.state === 'unanswered') tell('httpServer', 'beginResponse', exchange.head.handle, this.head);
    exchange.state = 'streaming';
    this.sizeSent = this.size;
    try {
      attempt(() => exchange.stream.write(Buffer.concat(this.held.splice(0))), connectionFailure);
    } catch (caught) {
      exchange.hasLostClient = true;
      throw caught;
    }
  }

  /** Writes the last bytes and closes. A body that is given whole in this way keeps its length, however long it is. */
  finish(bytes: Buffer): void {
    this.hold(bytes);
    this.close();
  }

  override close(): void {
    const { exchange, head } = this;
    if (exchange.state === 'ended') return;
    this.checkSize(true);
    if (exchange.state === 'streaming') {
      this.flush();
      tell('streams', 'endOutput', exchange.head.handle);
    } else {
      // A handler may leave the body out for HEAD, and the length that it would have had is then not known.
      const isLeftOut = this.size === 0 && exchange.head.method === 'HEAD';
      if (this.declaredSize === undefined && !this.isEmptyByRule && !isLeftOut)
        head.headers.push('Content-Length', String(this.size));
      const body = this.held.length === 1 ? this.held[0] : Buffer.concat(this.held);
      // A short string is cheaper to send to the other thread, and Node writes it together with the head.
      const sent = body.length > BUFFERED_BYTES ? new Uint8Array(body) : body.toString('latin1');
      tell('httpServer', 'respond', exchange.head.handle, head, sent);
    }
    exchange.end();
  }
}

export class Exchange {
  state: 'unanswered' | 'streaming' | 'ended' = 'unanswered';
  /** Once this is set, a handler's exception is most likely the client's doing, and is not reported. */
  hasLostClient = false;
  readonly body: InputStream = new RequestBody(this);
  readonly stream: ByteStream;
  /** The path and the query, as they were sent. */
  readonly path: string;
  readonly query: string | null;
  /** A request may have the whole URL, whose host and port then count in place of the Host header. */
  readonly authority: string | undefined;

  constructor(
    readonly head: RequestHead,
    readonly idleMilliseconds: number,
    private readonly onEnd: () => void,
  ) {
    this.stream = new ByteStream('an HTTP client', head.handle);
    const [, authority, path, query = null] = TARGET.exec(head.target) ?? [];
    [this.authority, this.path, this.query] = [authority, path || '/', query];
  }

  /** Nothing is sent until the result is flushed or closed. Until then, another response may take its place. */
  respond(status: number, headers: string[]): ResponseBody {
    if (this.state !== 'unanswered') throw illegalState('The response has already been sent');
    if (status < 200 || status > 999) throw illegalArgument(`Not the status of a response: ${status}`);
    const forbidden = status === 204 ? ['transfer-encoding', 'content-length'] : ['transfer-encoding'];
    return new ResponseBody(this, { status, headers: without(headers, ...forbidden) });
  }

  /** Answers with a line of text. If it is too late for that, it drops the connection, so that the client can tell. */
  refuse(status: number, text: string): void {
    if (this.state !== 'unanswered') return this.abort();
    this.respond(status, ['Content-Type', 'text/plain;charset=utf-8']).finish(Buffer.from(text));
  }

  abort(): void {
    if (this.state !== 'ended') tell('handles', 'close', this.head.handle);
    this.end();
  }

  end(): void {
    if (this.state === 'ended') return;
    this.state = 'ended';
    this.onEnd();
  }

  /** Waits until the response has been sent or the client has gone. The result is false if the time was over first. */
  awaitEnd(milliseconds = Infinity): boolean {
    return request('httpServer', 'ending', this.head.handle).wait('the end of an HTTP response', milliseconds);
  }
}
