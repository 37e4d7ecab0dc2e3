const ENDLESS_QUERY = 'with recursive n(i) as (select 1 union all select i + 1 from n) select count(*) from n';

/** A form that never reaches a safepoint, so that only the end of its process stops it. */
export const ENDLESS_NATIVE_CALL = `(-> (java.sql.DriverManager/getConnection "jdbc:sqlite::memory:") .createStatement (.executeQuery "${ENDLESS_QUERY}"))`;
