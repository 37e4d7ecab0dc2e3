/** A Java library's own kind of seq extends `ASeq`, and gives `first`, `next` and `withMeta`. */
import { ASeq, exception, type IPersistentMap, overloaded, provideToSubclasses } from '../../values';

function undefinedMethod(name: string): never {
  throw exception('AbstractMethodError', `A subclass of clojure.lang.ASeq does not define the method ${name}`);
}

class ExtensibleSeq extends ASeq {
  first(): never {
    return undefinedMethod('first');
  }

  next(): never {
    return undefinedMethod('next');
  }
}

provideToSubclasses('ASeq', {
  constructors: overloaded(['()', '(IPersistentMap?)'], (metadata: IPersistentMap | null = null) =>
    Object.assign(new ExtensibleSeq(), { metadata }),
  ),
});
