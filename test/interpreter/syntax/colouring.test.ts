import { expect, test } from 'vitest';
import { colourRuns } from '../../../interpreter/syntax/colouring';
import { DIALECTS } from '../../../interpreter/syntax/dialects';

/** Colours a line at a time, and lists what is neither plain nor a bracket. */
function coloured(text, dialect?) {
  let state;
  return text.split('\n').flatMap((line) => {
    const result = colourRuns(line, state, dialect);
    state = result.state;
    return result.runs
      .map(({ start, colour }, index) => `${colour} ${line.slice(start, result.runs[index + 1]?.start).trim()}`)
      .filter((run) => !/^(plain|delimiter) /.test(run));
  });
}

test.each([
  ['(defn ^:private f [x] (inc x))', ['special defn', 'meta ^:private', 'definition f', 'function inc']],
  [
    '[nil 1/2 :k ##Inf #"\\"" \\( if]',
    ['constant nil', 'number 1/2', 'keyword :k', 'constant ##Inf', 'regexp #"\\""', 'character \\('],
  ],
  ['"a (\n\n; b" ; c', ['string "a (', 'string ; b"', 'comment ; c']],
  ['#_(a\n "b\n" ) 1', ['comment #_(a', 'comment "b', 'comment " )', 'number 1']],
  ['#_ #_ :a ^:m b :c', ['comment #_ #_ :a ^:m b', 'keyword :c']],
  ['[#_] 1', ['comment #_', 'number 1']],
  ["'(a b)", ["meta '"]],
])('%j', (text, runs) => expect(coloured(text)).toEqual(runs));

test.each([
  [
    'common-lisp',
    '(DEFUN f (&key x) #\\( :k)',
    ['special DEFUN', 'definition f', 'constant &key', 'character #\\(', 'keyword :k'],
  ],
  ['common-lisp', '#| a #| b\n|# (c\n|# #xFF 1+', ['comment #| a #| b', 'comment |# (c', 'comment |#', 'number #xFF']],
  ['common-lisp', '#+(or) (a 1) #+sbcl 2', ['comment #+(or) (a 1)', 'meta #+sbcl', 'number 2']],
  ['emacs-lisp', '(if ?\\( [?; ?\\C-a] null?)', ['special if', 'character ?\\(', 'character ?;', 'character ?\\C-a']],
  [
    'racket',
    '#lang racket\n(define (f #:k k) #;(a) #t)',
    ['meta #lang racket', 'special define', 'definition f', 'keyword #:k', 'comment #;(a)', 'constant #t'],
  ],
  ['racket', '#<<END\n"(\nEND\n#px"\\\\d"', ['string #<<END', 'string "(', 'string END', 'regexp #px"\\\\d"']],
])('%s: %j', (language, text, runs) => expect(coloured(text, DIALECTS[language])).toEqual(runs));
