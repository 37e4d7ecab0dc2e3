/** The classes by which a dynamic bean describes its attributes and operations. */
import {
  classNamed,
  construct,
  declareClass,
  invokeMethod,
  JavaArray,
  provide,
  textOf,
  toArray,
  type Value,
} from '../../values';
import { declareParts, type Parts } from '../part-holders';

const PACKAGE = 'javax.management';
const FEATURE = 'String? Name, String? Type, String? Description';

declareClass(`${PACKAGE}.MBeanFeatureInfo`, `Serializable ${PACKAGE}.DescriptorRead`);
declareParts(`${PACKAGE}.Attribute`, 'Serializable', 'String Name, Object Value');
declareParts(`${PACKAGE}.MBeanParameterInfo`, 'MBeanFeatureInfo Cloneable', FEATURE);
declareParts(
  `${PACKAGE}.MBeanNotificationInfo`,
  'MBeanFeatureInfo Cloneable',
  'String[]? NotifTypes, String? Name, String? Description',
);
declareParts(
  `${PACKAGE}.MBeanConstructorInfo`,
  'MBeanFeatureInfo Cloneable',
  'String? Name, String? Description, MBeanParameterInfo[]? Signature',
);
declareParts(
  `${PACKAGE}.MBeanAttributeInfo`,
  'MBeanFeatureInfo Cloneable',
  `${FEATURE}, boolean Readable, boolean Writable, boolean Is`,
);
declareParts(
  `${PACKAGE}.MBeanOperationInfo`,
  'MBeanFeatureInfo Cloneable',
  'String? Name, String? Description, MBeanParameterInfo[]? Signature, String? ReturnType, int Impact',
);
declareParts(
  `${PACKAGE}.MBeanInfo`,
  `Cloneable Serializable ${PACKAGE}.DescriptorRead`,
  'String? ClassName, String? Description, MBeanAttributeInfo[]? Attributes, MBeanConstructorInfo[]? Constructors, ' +
    'MBeanOperationInfo[]? Operations, MBeanNotificationInfo[]? Notifications',
);

const IMPACTS = { INFO: 0, ACTION: 1, ACTION_INFO: 2, UNKNOWN: 3 };

const nameOf = (named: Value): Value => invokeMethod(named, 'getName');

function signatureOf(member: Value): JavaArray {
  const parameter = classNamed('MBeanParameterInfo');
  const types = toArray(invokeMethod(member, 'getParameterTypes'));
  return JavaArray.of(
    parameter,
    types.map((type, at) => construct(parameter, `p${at + 1}`, nameOf(type), '')),
  );
}

provide('MBeanConstructorInfo', () => ({
  constructors: {
    '(String?, java.lang.reflect.Constructor)': (description: Value, member: Value) =>
      construct(classNamed('MBeanConstructorInfo'), nameOf(member), description, signatureOf(member)),
  },
}));

function operationOf(description: Value, method: Value): Value {
  const result = nameOf(invokeMethod(method, 'getReturnType'));
  return construct(
    classNamed('MBeanOperationInfo'),
    nameOf(method),
    description,
    signatureOf(method),
    result,
    IMPACTS.UNKNOWN,
  );
}

provide('MBeanOperationInfo', () => ({
  staticFields: IMPACTS,
  constructors: { '(String?, java.lang.reflect.Method)': operationOf },
}));

function attributeWith(name: string, description: Value, getter: Value, setter: Value): Value {
  const type =
    getter === null ? toArray(invokeMethod(setter, 'getParameterTypes'))[0] : invokeMethod(getter, 'getReturnType');
  const isIs = getter !== null && textOf(invokeMethod(getter, 'getName')).startsWith('is');
  const typeName = invokeMethod(type, 'getName');
  return construct(
    classNamed('MBeanAttributeInfo'),
    name,
    typeName,
    description,
    getter !== null,
    setter !== null,
    isIs,
  );
}

provide('MBeanAttributeInfo', () => ({
  constructors: { '(String, String?, java.lang.reflect.Method?, java.lang.reflect.Method?)': attributeWith },
  methods: Object.fromEntries(
    ['Readable', 'Writable', 'Is'].map((flag) => [`is${flag}()`, ({ parts }: Parts) => parts[flag]]),
  ),
}));
