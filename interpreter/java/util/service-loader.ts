/** `ServiceLoader`, which finds the classes that the classpath's `META-INF/services` lists for an interface. */
import {
  declareClass,
  declareInterface,
  exception,
  findClass,
  forwarded,
  implement,
  invokeMethod,
  type JavaClass,
  type JavaIterator,
  JavaObject,
  overloaded,
  provide,
  toThrowable,
  type Value,
} from '../../values';
import { findResources } from '../classpath';
import { noSuchElement } from './collections/iterators';
import { streamOf } from './stream/stream';

declareClass('java.util.ServiceConfigurationError', 'Error');
provide(declareInterface('java.util.ServiceLoader$Provider', 'Supplier'), () => ({ methods: forwarded('type()') }));

class Provider extends JavaObject {
  static {
    implement(this, 'java.util.ServiceLoader$ProviderImpl', 'ServiceLoader$Provider');
  }

  instance: Value = null;

  constructor(
    private readonly service: JavaClass,
    private readonly name: string,
  ) {
    super();
  }

  type(): JavaClass {
    const type = findClass(this.name);
    if (type && this.service.isAssignableFrom(type)) return type;
    const problem = type ? `${this.name} not a subtype` : `Provider ${this.name} not found`;
    throw exception('ServiceConfigurationError', `${this.service.name}: ${problem}`);
  }

  get(): Value {
    const type = this.type();
    try {
      return invokeMethod(type, 'newInstance');
    } catch (caught) {
      const message = `${this.service.name}: Provider ${this.name} could not be instantiated`;
      throw exception('ServiceConfigurationError', message, toThrowable(caught));
    }
  }
}

/** It goes on after a provider that fails, as libraries expect. */
class Instances extends JavaObject {
  static {
    implement(this, 'java.util.ServiceLoader$Instances', 'Iterator');
  }

  constructor(private readonly left: Provider[]) {
    super();
  }

  hasNext(): boolean {
    return this.left.length > 0;
  }

  next(): Value {
    const provider = this.left.shift();
    if (!provider) throw noSuchElement();
    return (provider.instance ??= provider.get());
  }
}

function providersOf(service: JavaClass): Provider[] {
  const lines = findResources(`META-INF/services/${service.name}`).flatMap(({ bytes }) =>
    Buffer.from(bytes).toString().split('\n'),
  );
  const names = lines.map((line) => line.replace(/#.*/s, '').trim()).filter(Boolean);
  return [...new Set(names)].map((name) => new Provider(service, name));
}

class ServiceLoader extends JavaObject {
  static {
    implement(this, 'java.util.ServiceLoader', 'Iterable');
  }

  providers: Provider[];

  constructor(readonly service: JavaClass) {
    super();
    this.providers = providersOf(service);
  }

  iterator(): JavaIterator {
    return new Instances([...this.providers]);
  }
}

provide('ServiceLoader', () => ({
  staticMethods: overloaded(['load(Class)', 'load(Class, Object)'], (service: JavaClass) => new ServiceLoader(service)),
  methods: {
    'stream()': ({ providers }: ServiceLoader) => streamOf(providers),
    'findFirst()': (loader: ServiceLoader) => {
      const instances = loader.iterator();
      return invokeMethod(streamOf(instances.hasNext() ? [instances.next()] : []), 'findFirst');
    },
    'reload()': (loader: ServiceLoader) => void (loader.providers = providersOf(loader.service)),
  },
}));
