import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TextBuffer } from '../../../../../interpreter/values';
test('a text buffer holds what a string would', () => {
  const piece = fc.tuple(fc.string({ unit: 'binary', maxLength: 12 }), fc.constantFrom(1, 1, 400));
  const change = fc.record({ at: fc.nat(), code: fc.nat(0xffff) });
  const property = fc.property(fc.array(fc.oneof(piece, fc.nat(30), change), { maxLength: 20 }), (edits) => {
    const buffer = new TextBuffer('start');
    let text = 'start';
    for (const edit of edits) {
      if (Array.isArray(edit)) {
        for (let left = edit[1]; left > 0; left--) buffer.append(edit[0]);
        text += edit[0].repeat(edit[1]);
      } else if (typeof edit === 'number') {
        text = text.slice(0, Math.max(text.length - edit, 0));
        buffer.truncate(text.length);
      } else if (text !== '') {
        const at = edit.at % text.length;
        buffer.setCodeAt(at, edit.code);
        text = text.slice(0, at) + String.fromCharCode(edit.code) + text.slice(at + 1);
      }
      expect(buffer.length).toBe(text.length);
      if (text !== '') expect(buffer.codeAt(text.length - 1)).toBe(text.charCodeAt(text.length - 1));
    }
    expect(buffer.toString()).toBe(text);
  });
  fc.assert(property, { seed: 1 });
});
