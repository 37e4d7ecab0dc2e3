import { expect, test } from 'vitest';
import { ReplyReader } from '../../../../main/runtimes/lisps/wire';

const STREAM = 'stray\x1e{"type":"value","text":"1"}\nmore \x1enot JSON\n\x1e{"type":"need-input"}\n';

test('replies are found among stray output, wherever a chunk ends', () => {
  for (let cut = 0; cut <= STREAM.length; cut++) {
    const reader = new ReplyReader();
    const replies = [STREAM.slice(0, cut), STREAM.slice(cut)].flatMap((chunk) => reader.read(chunk));
    const shown = replies.map((reply) => (reply.type === 'output' ? reply.text : `<${reply.type}>`));
    expect(shown.join('')).toBe('stray<value>more not JSON\n<need-input>');
  }
});
