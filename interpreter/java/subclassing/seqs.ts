/** A library's own kind of seq extends `ASeq` and gives `first` and `next`. Its own kind of vector gives `count` and `nth`. */
import {
  APersistentVector,
  ASeq,
  exception,
  invokeMethod,
  type IPersistentMap,
  overloaded,
  provideToSubclasses,
  type Value,
} from '../../values';

function undefinedMethod(name: string): never {
  throw exception('AbstractMethodError', `The subclass does not define the method ${name}`);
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

class ExtensibleVector extends APersistentVector {
  itemAt(index: number): Value {
    return invokeMethod(this, 'nth', index);
  }

  count(): never {
    return undefinedMethod('count');
  }

  cons(): never {
    return undefinedMethod('cons');
  }

  assocN(): never {
    return undefinedMethod('assocN');
  }

  pop(): never {
    return undefinedMethod('pop');
  }
}

provideToSubclasses('APersistentVector', { constructors: { '()': () => new ExtensibleVector() } });
