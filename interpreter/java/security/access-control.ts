/** Older libraries ask leave of a security manager. As on a current JVM, there never is one. */
import { standInNamed } from '../../compiler/interop/absent-classes';
import {
  classNamed,
  declareClass,
  exception,
  findClass,
  implement,
  invokeMethod,
  isInstance,
  JavaArray,
  JavaObject,
  overloaded,
  provide,
  provideToSubclasses,
  Throwable,
  toThrowable,
  type Value,
} from '../../values';
import { stackTraceOf } from '../lang/stack-trace';
import '../lang/system';

declareClass('java.lang.SecurityManager');
// Loggers extend it only to find the classes of their callers. The first is the subclass that asks.
provideToSubclasses('SecurityManager', {
  methods: {
    'getClassContext()': () =>
      JavaArray.of(
        classNamed('Class'),
        stackTraceOf(exception('Exception', null)).map(
          ({ className }) => findClass(className) ?? standInNamed(className, 'class'),
        ),
      ),
  },
});
provide('System', () => ({ staticMethods: { 'getSecurityManager()': () => null } }));

function runWrappingChecked(action: Value): Value {
  try {
    return invokeMethod(action, 'run');
  } catch (caught) {
    const error = toThrowable(caught);
    if (!isInstance(classNamed('Exception'), error) || isInstance(classNamed('RuntimeException'), error)) throw error;
    throw new Throwable(classNamed('PrivilegedActionException'), null, error);
  }
}

provide(declareClass('java.security.PrivilegedActionException', 'Exception'), () => ({
  methods: { 'getException()': (error: Throwable) => error.cause },
}));

class AccessControlContext extends JavaObject {
  static {
    implement(this, 'java.security.AccessControlContext');
  }
}

provide(declareClass('java.security.AccessController'), () => ({
  staticMethods: {
    'doPrivileged(java.security.PrivilegedAction)': (action: Value) => invokeMethod(action, 'run'),
    'doPrivileged(java.security.PrivilegedExceptionAction)': runWrappingChecked,
    'doPrivileged(java.security.PrivilegedAction, Object)': (action: Value) => invokeMethod(action, 'run'),
    'doPrivileged(java.security.PrivilegedExceptionAction, Object)': runWrappingChecked,
    'getContext()': () => new AccessControlContext(),
    // With no policy, the JVM grants a program's code nothing that it asks for in this way.
    'checkPermission(java.security.Permission)': ({ javaClass, name }: Permission) => {
      throw exception('java.security.AccessControlException', `access denied ("${javaClass.name}" "${name}")`);
    },
  },
}));

class Permission extends JavaObject {
  static {
    declareClass('java.security.Permission', 'java.security.Guard Serializable');
    implement(this, 'java.security.BasicPermission', 'Permission');
  }

  constructor(readonly name: string) {
    super();
  }
}

provide('Permission', () => ({
  methods: { 'getName()': ({ name }: Permission) => name, 'checkGuard(Object)': () => null },
}));
const constructors = overloaded(['(String?)', '(String, String?)'], (name: string) => new Permission(name));

for (const name of ['Permission', 'BasicPermission']) provideToSubclasses(name, { constructors });
for (const name of [
  'java.lang.RuntimePermission',
  'java.lang.reflect.ReflectPermission',
  'java.net.NetPermission',
  'java.security.SecurityPermission',
  'java.sql.SQLPermission',
  'java.util.PropertyPermission',
]) {
  const type = declareClass(name, 'BasicPermission');
  const create = (target: string): Value => Object.assign(new Permission(target), { javaClass: type });
  provide(type, () => ({ constructors: overloaded(['(String)', '(String, String?)'], create) }));
}
