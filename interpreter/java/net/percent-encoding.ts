import { declareClass, illegalArgument, provide, type Value } from '../../values';
import { type Charset, charsetOf, UTF_8, withCharset } from '../nio/charset';

/** `unsafe` is a global pattern for runs of what must be escaped. */
export function percentEncode(text: string, unsafe: RegExp, charset: Charset = UTF_8): string {
  return text.replace(unsafe, (run) => charset.encode(run).toString('hex').toUpperCase().replace(/../g, '%$&'));
}

export function percentDecode(text: string, charset: Charset = UTF_8): string {
  if (!text.includes('%')) return text;
  try {
    if (charset === UTF_8) return decodeURIComponent(text);
  } catch {
    // JavaScript refuses the bytes that Java turns into U+FFFD.
  }
  return text.replace(/(%[\da-f]{2})+/gi, (run) => charset.decode(Buffer.from(run.replaceAll('%', ''), 'hex')));
}

function decodeForm(text: string, charset?: Value): string {
  const wrong = /%(?![\da-f]{2})(.{0,2})/is.exec(text)?.[1];
  if (wrong === undefined) return percentDecode(text.replaceAll('+', ' '), charsetOf(charset));
  if (wrong.length < 2) throw illegalArgument('URLDecoder: Incomplete trailing escape (%) pattern');
  const detail = `Error at index ${wrong.search(/[^\da-f]/i)} in: "${wrong}"`;
  throw illegalArgument(`URLDecoder: Illegal hex characters in escape (%) pattern - ${detail}`);
}

provide(declareClass('java.net.URLEncoder'), () => ({
  staticMethods: withCharset('encode(String)', (text: string, charset?: Value) =>
    percentEncode(text, /[^\w.* -]+/g, charsetOf(charset)).replaceAll(' ', '+'),
  ),
}));

provide(declareClass('java.net.URLDecoder'), () => ({ staticMethods: withCharset('decode(String)', decodeForm) }));
