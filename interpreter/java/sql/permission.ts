/** `SQLPermission`, which drivers check before some calls. There is no security manager, so every check passes. */
import { implement, JavaObject, overloaded, provide } from '../../values';

class SqlPermission extends JavaObject {
  static {
    implement(this, 'java.sql.SQLPermission', 'Serializable');
  }

  constructor(readonly name: string) {
    super();
  }
}

provide('java.sql.SQLPermission', () => ({
  constructors: overloaded(['(String)', '(String, String?)'], (name: string) => new SqlPermission(name)),
  methods: { 'getName()': ({ name }: SqlPermission) => name, 'checkGuard(Object)': () => null },
}));
