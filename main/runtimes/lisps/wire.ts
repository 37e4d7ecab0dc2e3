/**
 * Main and the helper inside another Lisp exchange these messages. Each side writes what the other reads with no
 * library: a request is a list of strings and integers on standard input or a socket, and a reply is a marked line of JSON on
 * standard output. Whatever else the process writes is shown as its output.
 */
import * as v from 'valibot';
import { Completion, NamespaceSummary, Output, VarSummary } from '../../../interpreter/protocol/channel';

export type Request =
  /** `offset` is that of the code's first character: see `Place`. `setup` is the buffer's namespace form. */
  | readonly [
      verb: 'evaluate',
      mode: string,
      namespace: string,
      file: string,
      offset: number,
      code: string,
      setup: string,
    ]
  | readonly [verb: 'input', text: string]
  | readonly [verb: 'end-input' | 'interrupt' | 'namespaces']
  | readonly [verb: 'vars', namespace: string]
  | readonly [verb: 'complete' | 'lookup', namespace: string, text: string];

const optionalText = v.optional(v.string());

/**
 * Offsets count code points, with CRLF as one. Those of evaluated code run on from one evaluation to the next,
 * beginning far beyond any file's, so an offset tells by itself which text it is in.
 */
export const Place = v.object({
  file: optionalText,
  start: v.optional(v.number()),
  end: v.optional(v.number()),
  /** A Lisp that has no offsets names what the top-level form defines. */
  defines: optionalText,
  /** Narrows the place to the use of this name, if there is just one. */
  uses: optionalText,
});
export type Place = v.InferOutput<typeof Place>;

export const RawFailure = v.object({
  className: v.string(),
  message: v.string(),
  isUnreadable: v.optional(v.boolean()),
  /** The evaluation waits where it failed, and `:restart N` goes on by the Nth of these. */
  restarts: v.optional(v.array(v.string()), []),
  /** The innermost frame comes first, and the top-level form last. */
  frames: v.array(v.object({ name: optionalText, place: Place })),
});
export type RawFailure = v.InferOutput<typeof RawFailure>;

export const RawVar = v.object({
  ...v.omit(VarSummary, ['location']).entries,
  isPrivate: v.optional(v.boolean(), false),
  /** Only the user's own definitions have a place. */
  place: v.optional(Place),
});
export type RawVar = v.InferOutput<typeof RawVar>;

export const rawAnswers = {
  namespaces: v.array(NamespaceSummary),
  vars: v.array(RawVar),
  complete: v.array(Completion),
  lookup: v.optional(RawVar),
};

export const Reply = v.variant('type', [
  v.object({ type: v.literal('ready'), manuals: v.optional(v.array(v.string()), []) }),
  v.object({ type: v.literal('output'), ...Output.entries }),
  /** `place` is the form that gave a loaded file's value, where that need not be the last. */
  v.object({ type: v.literal('value'), text: v.string(), place: v.optional(Place) }),
  v.object({ type: v.literal('need-input') }),
  v.object({ type: v.picklist(['done', 'interrupted']), namespace: v.string() }),
  v.object({ type: v.literal('failed'), namespace: v.string(), failure: RawFailure }),
  /** One query is asked at a time. `error` says why it has no answer. */
  v.object({ type: v.literal('answer'), answer: v.optional(v.unknown()), error: optionalText }),
]);
export type Reply = v.InferOutput<typeof Reply>;

const MARK = '\x1e';

function replyIn(line: string): Reply | undefined {
  try {
    return v.parse(Reply, JSON.parse(line));
  } catch {
    return undefined;
  }
}

/** Splits standard output into replies. Output that comes in a run is joined, to be shown at one go. */
export class ReplyReader {
  private unread = '';

  read(chunk: string): Reply[] {
    const replies: Reply[] = [];
    const add = (reply: Reply): void => {
      const last = replies.at(-1);
      if (reply.type === 'output' && last?.type === 'output' && last.stream === reply.stream) last.text += reply.text;
      else replies.push(reply);
    };
    const [before, ...marked] = (this.unread + chunk).split(MARK);
    const addStray = (text: string): void => {
      if (text !== '') add({ type: 'output', stream: 'out', text });
    };
    addStray(before);
    this.unread = '';
    for (const [index, part] of marked.entries()) {
      const end = part.indexOf('\n');
      const reply = end < 0 ? undefined : replyIn(part.slice(0, end));
      if (reply) add(reply);
      if (end < 0 && index === marked.length - 1) this.unread = MARK + part;
      else addStray(reply ? part.slice(end + 1) : part);
    }
    return replies;
  }
}
