/** `IDN`, which spells international host names in ASCII. */
import { domainToASCII, domainToUnicode } from 'node:url';
import { declareClass, illegalArgument, provide } from '../../values';

/** Unlike a URL's host, a label that is ASCII already keeps its case. */
function asciiLabel(label: string): string {
  if (/^\p{ASCII}*$/u.test(label)) return label;
  // Java follows the rules of 2003, which replace these letters where today's rules encode them.
  const encoded = domainToASCII(label.replaceAll('ß', 'ss').replaceAll('ς', 'σ'));
  if (encoded === '') throw illegalArgument(`${label} is not a valid label of a host name`);
  return encoded;
}

provide(declareClass('java.net.IDN'), () => ({
  staticMethods: {
    'toUnicode(String)': (host: string) =>
      host.replace(/(?<=^|\.)xn--[^.]+/gi, (label) => domainToUnicode(label) || label),
    'toASCII(String)': (host: string) =>
      host
        .split(/[.。．｡]/)
        .map(asciiLabel)
        .join('.'),
  },
}));
