/** The part of `java.lang.management` that tells the size of the heap, by which libraries size their buffers. */
import {
  classNamed,
  declareClass,
  declareInterface,
  implement,
  invokeMethod,
  invokeStatic,
  JavaObject,
  provide,
} from '../../values';

class MemoryBean extends JavaObject {
  static {
    declareInterface('java.lang.management.MemoryMXBean');
    implement(this, 'sun.management.MemoryImpl', 'java.lang.management.MemoryMXBean');
  }
}

const askRuntime = (method: string): number =>
  Number(invokeMethod(invokeStatic(classNamed('java.lang.Runtime'), 'getRuntime'), method));

class MemoryUsage extends JavaObject {
  static {
    implement(this, 'java.lang.management.MemoryUsage');
  }

  readonly max = askRuntime('maxMemory');
  readonly committed = askRuntime('totalMemory');
  readonly used = this.committed - askRuntime('freeMemory');
}

provide(declareClass('java.lang.management.ManagementFactory'), () => {
  const bean = new MemoryBean();
  return { staticMethods: { 'getMemoryMXBean()': () => bean } };
});

provide('java.lang.management.MemoryMXBean', () => ({ methods: { 'getHeapMemoryUsage()': () => new MemoryUsage() } }));

provide('java.lang.management.MemoryUsage', () => ({
  methods: {
    'getMax()': ({ max }: MemoryUsage) => max,
    'getCommitted()': ({ committed }: MemoryUsage) => committed,
    'getUsed()': ({ used }: MemoryUsage) => used,
  },
}));
