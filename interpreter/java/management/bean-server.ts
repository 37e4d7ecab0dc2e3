/** The platform's `MBeanServer`. Pools and loggers register themselves in it, and no other process can connect to it. */
import {
  classNamed,
  classOfTarget,
  construct,
  declareClass,
  declareInterface,
  exception,
  implement,
  invokeMethod,
  JavaObject,
  overloadsTaking,
  provide,
  unsupported,
  type Value,
  vectorOf,
} from '../../values';
import './object-name';
import { ObjectName } from './object-name';
import './platform-beans';

const PACKAGE = 'javax.management';

for (const name of ['InstanceAlreadyExists', 'InstanceNotFound', 'NotCompliantMBean', 'AttributeNotFound'])
  declareClass(`${PACKAGE}.${name}Exception`, 'OperationsException');
declareClass(`${PACKAGE}.MBeanException`, 'JMException');
declareClass(`${PACKAGE}.MBeanRegistrationException`, 'MBeanException');

class ObjectInstance extends JavaObject {
  static {
    implement(this, `${PACKAGE}.ObjectInstance`, 'Serializable');
  }

  constructor(
    readonly name: ObjectName,
    readonly bean: Value,
  ) {
    super();
  }
}

provide('ObjectInstance', () => ({
  methods: {
    'getObjectName()': ({ name }: ObjectInstance) => name,
    'getClassName()': ({ bean }: ObjectInstance) => classOfTarget(bean, 'getClass').name,
  },
}));

class BeanServer extends JavaObject {
  static {
    declareInterface(`${PACKAGE}.MBeanServerConnection`);
    declareInterface(`${PACKAGE}.MBeanServer`, 'MBeanServerConnection');
    implement(this, 'com.sun.jmx.mbeanserver.JmxMBeanServer', 'MBeanServer');
  }

  readonly instances = new Map<string, ObjectInstance>();

  instanceNamed(name: ObjectName): ObjectInstance {
    const found = this.instances.get(name.canonical);
    if (!found) throw exception('InstanceNotFoundException', name.toString());
    return found;
  }
}

function register({ instances }: BeanServer, bean: Value, name: ObjectName): ObjectInstance {
  if (instances.has(name.canonical)) throw exception('InstanceAlreadyExistsException', name.toString());
  const instance = new ObjectInstance(name, bean);
  instances.set(name.canonical, instance);
  return instance;
}

function attributeOf(server: BeanServer, name: ObjectName, attribute: string): Value {
  const { bean } = server.instanceNamed(name);
  const has = (method: string, count: number): boolean =>
    overloadsTaking(classOfTarget(bean, method), 'methods', method, count).length > 0;
  if (has('getMBeanInfo', 0)) return invokeMethod(bean, 'getAttribute', attribute);
  const getter = [`get${attribute}`, `is${attribute}`].find((method) => has(method, 0));
  if (!getter) throw exception('AttributeNotFoundException', `No such attribute: ${attribute}`);
  return invokeMethod(bean, getter);
}

function queryNames({ instances }: BeanServer, pattern: ObjectName | null, query: Value): Value {
  if (query !== null) throw unsupported("Lambent's MBeanServer selects only by name. Use a JVM runtime for this code.");
  const names = [...instances.values()].flatMap(({ name }) => (pattern?.apply(name) === false ? [] : name));
  return construct(classNamed('java.util.HashSet'), vectorOf(names));
}

provide('MBeanServerConnection', () => ({
  methods: {
    'isRegistered(ObjectName)': ({ instances }: BeanServer, { canonical }: ObjectName) => instances.has(canonical),
    'unregisterMBean(ObjectName)': (server: BeanServer, name: ObjectName) =>
      void server.instances.delete(server.instanceNamed(name).name.canonical),
    'getAttribute(ObjectName, String)': attributeOf,
    'queryNames(ObjectName?, Object)': queryNames,
  },
}));

provide('MBeanServer', () => ({ methods: { 'registerMBean(Object, ObjectName)': register } }));

provide('ManagementFactory', () => {
  const server = new BeanServer();
  return { staticMethods: { 'getPlatformMBeanServer()': () => server } };
});
