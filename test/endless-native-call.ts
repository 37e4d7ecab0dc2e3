const ENDLESS_QUERY = 'with recursive n(i) as (select 1 union all select i + 1 from n) select count(*) from n';

const executing = (database: string, sql: string) =>
  `(-> (java.sql.DriverManager/getConnection "jdbc:sqlite:${database}") .createStatement (.execute "${sql}"))`;

/** A form that never reaches a safepoint, so that only the end of its process stops it. */
export const ENDLESS_NATIVE_CALL = executing(':memory:', ENDLESS_QUERY);

/** The same, for a test that must not press Stop too early: SQLite makes `journal` from inside the call. */
export const ENDLESS_NATIVE_WRITE = {
  form: executing('endless.db', `create table t as ${ENDLESS_QUERY}`),
  journal: 'endless.db-journal',
};
