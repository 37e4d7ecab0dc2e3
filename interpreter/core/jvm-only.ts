/** The vars that have no meaning without a JVM. They exist so that using one says so. */
import { mapOf, symbol, unsupported, type Value } from '../values';
import { def, defmacro, defn } from './declare';

function refusal(name: string, purpose: string): [string, () => Value] {
  const refuse = (): Value => {
    throw unsupported(`${name} needs a real JVM, which Lambent's built-in interpreter is not.`);
  };
  return [`On the JVM, ${purpose}. Here it throws.`, refuse];
}

defmacro('gen-class', '[& options]', ...refusal('gen-class', 'writes a class file'));
defn('compile', '[lib]', ...refusal('compile', 'compiles a namespace to class files'));
defn('method-sig', '[meth]', ...refusal('method-sig', 'describes a reflected method'));

const INTERNALS: Record<string, string> = {
  '->Vec': '[am cnt shift root tail _meta]',
  '->VecSeq': '[am vec anode i offset _meta]',
  '-cache-protocol-fn': '[pf x c interf]',
};
for (const [name, arglists] of Object.entries(INTERNALS))
  defn(name, arglists, ...refusal(name, "is a part of Clojure's own implementation"));
def(
  'primitives-classnames',
  'A map from the names of the primitive types to the fields that hold their classes.',
  mapOf(
    ['Float', 'Integer', 'Long', 'Boolean', 'Character', 'Double', 'Byte', 'Short'].flatMap((box) => [
      symbol(box.toLowerCase().replace(/eger|acter/, '')),
      `${box}/TYPE`,
    ]),
  ),
);
