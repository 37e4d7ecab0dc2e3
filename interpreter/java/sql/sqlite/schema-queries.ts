/** The queries behind `DatabaseMetaData`. A parameter that is null matches everything. */

const matches = (column: string, parameter: string): string =>
  `(${parameter} is null or ${column} like ${parameter} escape '\\')`;

/** The size that xerial's driver gives a column whose type names none. */
const UNLIMITED = 2_000_000_000;

/** It takes a pattern of names, and a JSON array of types. */
export const TABLES = `
  select null as TABLE_CAT, null as TABLE_SCHEM, name as TABLE_NAME, kind as TABLE_TYPE, null as REMARKS,
    null as TYPE_CAT, null as TYPE_SCHEM, null as TYPE_NAME, null as SELF_REFERENCING_COL_NAME, null as REF_GENERATION
  from (
    select 'sqlite_schema' as name, 'SYSTEM TABLE' as kind
    union all select name, iif(name glob 'sqlite_*', 'SYSTEM TABLE', upper(type)) from sqlite_schema
      where type in ('table', 'view') or name glob 'sqlite_*'
    union all select name, 'GLOBAL TEMPORARY' from sqlite_temp_schema where type in ('table', 'view'))
  where ${matches('name', '?1')} and (?2 is null or kind in (select upper(value) from json_each(?2)))
  order by kind, name`;

export const TABLE_TYPES = `
  select column1 as TABLE_TYPE from (values ('GLOBAL TEMPORARY'), ('SYSTEM TABLE'), ('TABLE'), ('VIEW'))`;

/** It takes patterns for the names of tables and columns. */
export const COLUMNS = `
  with typed as (
    select t.name as owner, t.sql, c.*, upper(c.type) as declared,
      case when c.type like '%int%' or c.type like '%bool%' then 4
        when c.type like '%char%' or c.type like '%clob%' or c.type like '%text%' or c.type like '%blob%' then 12
        when c.type like '%real%' or c.type like '%floa%' or c.type like '%doub%' or c.type like '%dec%'
          or c.type like '%num%' then 6 end as code,
      iif(instr(c.type, '('), cast(substr(c.type, instr(c.type, '(') + 1) as int), null) as size,
      iif(instr(c.type, ','), cast(substr(c.type, instr(c.type, ',') + 1) as int), 0) as scale
    from (select * from sqlite_schema union all select * from sqlite_temp_schema) t, pragma_table_xinfo(t.name) c
    where t.type in ('table', 'view') and ${matches('t.name', '?1')} and ${matches('c.name', '?2')})
  select null as TABLE_CAT, null as TABLE_SCHEM, owner as TABLE_NAME, name as COLUMN_NAME,
    cast(coalesce(code, 12) as text) as DATA_TYPE, declared as TYPE_NAME,
    coalesce(size + scale, ${UNLIMITED}) as COLUMN_SIZE, ${UNLIMITED} as BUFFER_LENGTH,
    iif(size is null and coalesce(code, 6) = 6, 10, scale) as DECIMAL_DIGITS, 10 as NUM_PREC_RADIX,
    not "notnull" as NULLABLE, null as REMARKS, dflt_value as COLUMN_DEF, 0 as SQL_DATA_TYPE, 0 as SQL_DATETIME_SUB,
    ${UNLIMITED} as CHAR_OCTET_LENGTH, cid + 1 as ORDINAL_POSITION, iif("notnull", 'NO', 'YES') as IS_NULLABLE,
    null as SCOPE_CATLOG, null as SCOPE_SCHEMA, null as SCOPE_TABLE, null as SOURCE_DATA_TYPE,
    iif(pk and sql like '%autoincrement%', 'YES', 'NO') as IS_AUTOINCREMENT,
    iif(hidden > 1, 'YES', 'NO') as IS_GENERATEDCOLUMN
  from typed order by owner, cid`;

/** It takes the names of a table and of its key's constraint. */
export const PRIMARY_KEYS = `
  select null as TABLE_CAT, null as TABLE_SCHEM, ?1 as TABLE_NAME, name as COLUMN_NAME, pk as KEY_SEQ, ?2 as PK_NAME
  from pragma_table_info(?1) where pk order by name`;

const ruleNumber = (column: string): string =>
  `case ${column} when 'CASCADE' then 0 when 'RESTRICT' then 1 when 'SET NULL' then 2 when 'NO ACTION' then 3 else 4 end`;

/** It takes the table that is referred to, and the one that refers. */
export const FOREIGN_KEYS = `
  select null as PKTABLE_CAT, null as PKTABLE_SCHEM, k."table" as PKTABLE_NAME,
    coalesce(k."to", (select name from pragma_table_info(k."table") where pk = k.seq + 1)) as PKCOLUMN_NAME,
    null as FKTABLE_CAT, null as FKTABLE_SCHEM, t.name as FKTABLE_NAME, k."from" as FKCOLUMN_NAME, k.seq + 1 as KEY_SEQ,
    ${ruleNumber('k.on_update')} as UPDATE_RULE, ${ruleNumber('k.on_delete')} as DELETE_RULE, '' as FK_NAME,
    '' as PK_NAME, 5 as DEFERRABILITY
  from sqlite_schema t, pragma_foreign_key_list(t.name) k
  where t.type = 'table' and (?1 is null or k."table" = ?1 collate nocase) and (?2 is null or t.name = ?2 collate nocase)
  order by k."table", t.name, k.seq`;

/** It takes a table, and whether only unique indexes are wanted. */
export const INDEXES = `
  select null as TABLE_CAT, null as TABLE_SCHEM, ?1 as TABLE_NAME, not i."unique" as NON_UNIQUE, null as INDEX_QUALIFIER,
    i.name as INDEX_NAME, 3 as TYPE, c.seqno + 1 as ORDINAL_POSITION, c.name as COLUMN_NAME, null as ASC_OR_DESC,
    0 as CARDINALITY, 0 as PAGES, null as FILTER_CONDITION
  from pragma_index_list(?1) i, pragma_index_info(i.name) c where i."unique" or not ?2 order by i.seq, c.seqno`;

export const TYPE_INFO = `
  select column1 as TYPE_NAME, column2 as DATA_TYPE, 0 as PRECISION, null as LITERAL_PREFIX, null as LITERAL_SUFFIX,
    null as CREATE_PARAMS, 1 as NULLABLE, column1 = 'TEXT' as CASE_SENSITIVE, 3 as SEARCHABLE,
    column1 not in ('INTEGER', 'REAL') as UNSIGNED_ATTRIBUTE, 0 as FIXED_PREC_SCALE, column1 = 'INTEGER' as AUTO_INCREMENT,
    null as LOCAL_TYPE_NAME, 0 as MINIMUM_SCALE, 0 as MAXIMUM_SCALE, 0 as SQL_DATA_TYPE, 0 as SQL_DATETIME_SUB,
    10 as NUM_PREC_RADIX
  from (values ('NULL', 0), ('INTEGER', 4), ('REAL', 7), ('TEXT', 12), ('BLOB', 2004))`;

export const SCHEMAS = 'select null as TABLE_SCHEM, null as TABLE_CATALOG limit 0';
export const CATALOGS = 'select null as TABLE_CAT limit 0';
