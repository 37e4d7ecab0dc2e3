/** The part of `java.lang.management` that describes the process, its heap and its machine. */
import { hostname, loadavg } from 'node:os';
import {
  classNamed,
  declareClass,
  declareInterface,
  implement,
  type Implementation,
  invokeMethod,
  invokeStatic,
  JavaArray,
  JavaObject,
  overloaded,
  provide,
} from '../../values';
import { fixedList } from '../util/collections/list';
import { liveThreads } from '../lang/threads/thread';

const PACKAGE = 'java.lang.management';

const askRuntime = (method: string): number =>
  Number(invokeMethod(invokeStatic(classNamed('java.lang.Runtime'), 'getRuntime'), method));

const property = (name: string) => () => invokeStatic(classNamed('System'), 'getProperty', name);

class MemoryUsage extends JavaObject {
  static {
    implement(this, `${PACKAGE}.MemoryUsage`);
  }

  /** A `max` of -1 means that there is no limit. */
  constructor(
    readonly used: number,
    readonly committed: number,
    readonly max: number,
  ) {
    super();
  }
}

provide(`${PACKAGE}.MemoryUsage`, () => ({
  methods: {
    'getInit()': () => -1,
    'getMax()': ({ max }: MemoryUsage) => max,
    'getCommitted()': ({ committed }: MemoryUsage) => committed,
    'getUsed()': ({ used }: MemoryUsage) => used,
  },
}));

const FACTORY = declareClass(`${PACKAGE}.ManagementFactory`);
declareInterface(`${PACKAGE}.PlatformManagedObject`);

function provideBean(subject: string, methods: Record<string, Implementation>): void {
  class Bean extends JavaObject {}
  const type = declareInterface(`${PACKAGE}.${subject}MXBean`, 'PlatformManagedObject');
  implement(Bean, `sun.management.${subject}Impl`, type.name);
  provide(type, () => ({ methods }));
  const bean = new Bean();
  provide(FACTORY, () => ({ staticMethods: { [`get${subject}MXBean()`]: () => bean } }));
}

provideBean('Memory', {
  'getHeapMemoryUsage()': () => {
    const committed = askRuntime('totalMemory');
    return new MemoryUsage(committed - askRuntime('freeMemory'), committed, askRuntime('maxMemory'));
  },
  'getNonHeapMemoryUsage()': () => {
    const { rss, heapTotal } = process.memoryUsage();
    const outside = Math.max(0, rss - heapTotal);
    return new MemoryUsage(outside, outside, -1);
  },
  'gc()': () => invokeStatic(classNamed('System'), 'gc'),
});

const START_TIME = Math.round(Date.now() - process.uptime() * 1000);

provideBean('Runtime', {
  'getName()': () => `${process.pid}@${hostname()}`,
  'getPid()': () => process.pid,
  'getStartTime()': () => START_TIME,
  'getUptime()': () => Date.now() - START_TIME,
  'getInputArguments()': () => fixedList([]),
  'getClassPath()': property('java.class.path'),
  'getVmName()': property('java.vm.name'),
  'getVmVendor()': property('java.vm.vendor'),
  'getVmVersion()': property('java.vm.version'),
  'getSpecVersion()': property('java.vm.specification.version'),
  'isBootClassPathSupported()': () => false,
});

provideBean('OperatingSystem', {
  'getName()': property('os.name'),
  'getArch()': property('os.arch'),
  'getVersion()': property('os.version'),
  'getAvailableProcessors()': () => askRuntime('availableProcessors'),
  'getSystemLoadAverage(): double': () => (process.platform === 'win32' ? -1 : loadavg()[0]),
});

provideBean('Thread', {
  'getThreadCount()': () => liveThreads().length,
  'getDaemonThreadCount()': () => liveThreads().filter(({ isDaemon }) => isDaemon).length,
  'getAllThreadIds()': () =>
    JavaArray.of(
      classNamed('long'),
      liveThreads().map(({ id }) => id),
    ),
  ...overloaded(
    ['isThreadCpuTimeSupported()', 'isCurrentThreadCpuTimeSupported()', 'isThreadContentionMonitoringSupported()'],
    () => false,
  ),
});

// The specification lets a machine report no collectors or pools.
provide(FACTORY, () => ({
  staticMethods: overloaded(
    ['getGarbageCollectorMXBeans()', 'getMemoryPoolMXBeans()', 'getMemoryManagerMXBeans()'],
    () => fixedList([]),
  ),
}));
