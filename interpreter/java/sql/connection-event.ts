/** What a pooled connection tells its pool when it is closed or fails. */
import { implement, overloaded, provide, type Value } from '../../values';
import { EventObject } from '../util/event-object';

class ConnectionEvent extends EventObject {
  static {
    implement(this, 'javax.sql.ConnectionEvent', 'java.util.EventObject');
  }

  constructor(
    connection: Value,
    readonly failure: Value = null,
  ) {
    super(connection);
  }
}

provide('ConnectionEvent', () => ({
  constructors: overloaded(
    ['(javax.sql.PooledConnection?)', '(javax.sql.PooledConnection?, Throwable?)'],
    (connection: Value, failure?: Value) => new ConnectionEvent(connection, failure),
  ),
  methods: { 'getSQLException()': ({ failure }: ConnectionEvent) => failure },
}));
