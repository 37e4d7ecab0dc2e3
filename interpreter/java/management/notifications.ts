/** What a bean sends to its listeners. */
import {
  declareInterface,
  forwarded,
  implement,
  invokeMethod,
  JavaObject,
  lambda,
  overloaded,
  provide,
  type Value,
} from '../../values';
import { declareParts } from '../part-holders';
import './bean-info';

const PACKAGE = 'javax.management';
const START = 'String? Type, Object Source, long SequenceNumber';

declareParts(
  `${PACKAGE}.Notification`,
  'java.util.EventObject',
  START,
  `${START}, String? Message`,
  `${START}, long TimeStamp, String? Message`,
);

class Broadcaster extends JavaObject {
  static {
    implement(this, `${PACKAGE}.NotificationBroadcasterSupport`, `${PACKAGE}.NotificationEmitter`);
  }

  readonly subscriptions: { listener: Value; filter: Value; handback: Value }[] = [];

  constructor(readonly executor: Value = null) {
    super();
  }
}

function send({ subscriptions, executor }: Broadcaster, notification: Value): void {
  for (const { listener, filter, handback } of subscriptions.slice()) {
    if (filter !== null && invokeMethod(filter, 'isNotificationEnabled', notification) !== true) continue;
    const deliver = (): Value => invokeMethod(listener, 'handleNotification', notification, handback);
    if (executor === null) deliver();
    else invokeMethod(executor, 'execute', lambda(`${PACKAGE}/notify`, deliver));
  }
}

provide(declareInterface(`${PACKAGE}.NotificationListener`, 'java.util.EventListener'), () => ({
  methods: forwarded('handleNotification(Notification, Object)'),
}));

provide('NotificationBroadcasterSupport', () => ({
  constructors: {
    ...overloaded(['()', '(MBeanNotificationInfo[])'], () => new Broadcaster()),
    ...overloaded(
      ['(Executor?)', '(Executor?, MBeanNotificationInfo[]?)'],
      (executor: Value) => new Broadcaster(executor),
    ),
  },
  methods: {
    'addNotificationListener(NotificationListener, Object, Object)': (
      { subscriptions }: Broadcaster,
      listener: Value,
      filter: Value,
      handback: Value,
    ) => void subscriptions.push({ listener, filter, handback }),
    'sendNotification(Notification)': send,
  },
}));
