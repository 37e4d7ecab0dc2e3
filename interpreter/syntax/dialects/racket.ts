/** Racket's reader takes Scheme too, so one set of rules serves both. */
import { ruleTable, words, type Dialect } from '../dialect';
import { endOfString } from '../lexer';
import { blockComment, lexerOf, lineComment, matched, opened, reopener, space, string } from './scanning';

const RULES = ruleTable(
  [
    `begin begin0 begin-for-syntax cond case-lambda match-lambda match-lambda* delay lazy thunk unit public private override
     inherit`,
    `lambda λ let let* letrec letrec* let-values let*-values letrec-values let-syntax letrec-syntax let/cc let/ec
     fluid-let when unless case match match* match-let match-let* parameterize parameterize* syntax-rules
     syntax-parse syntax/loc quasisyntax/loc class interface module+ guard test-case test-suite call-with-input-file
     call-with-output-file parameterize-break`,
    `do module module* class* mixin syntax-case receive for/fold for*/fold for/foldr for/lists for*/lists`,
  ],
  `struct local`,
);

const HERE_STRING = /#<<[^\r\n]*/;

/** A here string includes its last line break, since nothing may be inserted before that. */
function endOfHereString(text: string, from: number, opening: string): number {
  const breaks = /\n([^\r\n]*)(?=(\r?\n)?)/g;
  breaks.lastIndex = from;
  for (let line = breaks.exec(text); line; line = breaks.exec(text)) {
    if (line[1] === opening.slice(3)) return breaks.lastIndex + (line[2]?.length ?? 0);
  }
  return -1;
}

const LOOPS = /^for\*?(?:\/|$)/;
const definers = /^(?:(?:match-)?def(?!ault|late|er)|struct$)/;

export const racket: Dialect = {
  id: 'racket',
  name: 'Racket',
  extensions: ['.rkt', '.rktl', '.rktd', '.scm', '.ss'],
  tokenAt: lexerOf(
    [
      space,
      matched('open', /#?[([{]/),
      matched('close', /[)\]}]/),
      string,
      lineComment,
      // A `#lang` line counts as a comment, since it is not a form and nothing may follow it on its line.
      matched('comment', /#lang [^\r\n]*/),
      blockComment,
      matched('character', /#\\(?:[\p{L}\d]+|[^])/u),
      matched('discard', /#;/),
      opened('string', /#"/, endOfString),
      opened('regex', /#[rp]x#?"/, endOfString),
      opened('symbolic', HERE_STRING, endOfHereString),
      matched('prefix', /#?(?:['`]|,@?)|#&|#\d+=|#(?:hash(?:eqv?|alw)?|s|f[lx]|v?u8|\d+)(?=[([{])/),
    ],
    {
      delimiters: `"'()[]{},;\``,
      barred: /[^|]*\|/y,
      number: /^(?:[+-]?\.?\d(?:[\d./]|[edf+-]\d)*i?|[+-](?:inf|nan)\.[0f]|(?:#[bodxei])+[\da-f+\-./]+)$/i,
      keyword: /^#:/,
    },
  ),
  reopener: (unfinished) =>
    unfinished.startsWith('#<<') ? `${HERE_STRING.exec(unfinished)?.[0]}\n` : reopener(unfinished),
  openers: ['(', '[', '{', '#('],
  discard: '#;',
  foreignText:
    /^#reader|^#lang (?!(?:racket|typed|scheme|mzscheme|r[567]rs|sicp|htdp|plai|plait|eopl|lazy|info|s-exp)\b)/m,
  tabWidth: 8,
  plainName: (symbol) => symbol,
  constants: /^(?:#(?:t|f|true|false)|null|else)$/,
  specialForms: new Set([
    ...RULES.keys(),
    ...words(
      `if and or set! quote quasiquote require provide import export error raise with-handlers with-syntax new send
       for for* for/list for*/list for/vector for/hash for/and for/or for/sum for/product for/first for/last`,
    ),
  ]),
  definers,
  bodyRules: {
    ruleOf: (name) =>
      RULES.get(name) ??
      (definers.test(name) ? 'body' : LOOPS.test(name) || /^with-(?!.*continuation-mark)/.test(name) ? 1 : undefined),
  },
};
