/** The constants of `java.sql`. */
import {
  boxedInt,
  declareClass,
  declareInterface,
  EnumConstant,
  enumStatics,
  forwarded,
  illegalArgument,
  type MemberTable,
  provide,
} from '../../values';

// prettier-ignore
export const TYPES = {
  BIT: -7, TINYINT: -6, SMALLINT: 5, INTEGER: 4, BIGINT: -5, FLOAT: 6, REAL: 7, DOUBLE: 8, NUMERIC: 2, DECIMAL: 3,
  CHAR: 1, VARCHAR: 12, LONGVARCHAR: -1, DATE: 91, TIME: 92, TIMESTAMP: 93, BINARY: -2, VARBINARY: -3,
  LONGVARBINARY: -4, NULL: 0, OTHER: 1111, JAVA_OBJECT: 2000, DISTINCT: 2001, STRUCT: 2002, ARRAY: 2003, BLOB: 2004,
  CLOB: 2005, REF: 2006, DATALINK: 70, BOOLEAN: 16, ROWID: -8, NCHAR: -15, NVARCHAR: -9, LONGNVARCHAR: -16,
  NCLOB: 2011, SQLXML: 2009, REF_CURSOR: 2012, TIME_WITH_TIMEZONE: 2013, TIMESTAMP_WITH_TIMEZONE: 2014,
} as const;

export const ISOLATION = { NONE: 0, READ_UNCOMMITTED: 1, READ_COMMITTED: 2, REPEATABLE_READ: 4, SERIALIZABLE: 8 };

export const CURSOR = {
  FETCH_FORWARD: 1000,
  FETCH_REVERSE: 1001,
  FETCH_UNKNOWN: 1002,
  TYPE_FORWARD_ONLY: 1003,
  TYPE_SCROLL_INSENSITIVE: 1004,
  TYPE_SCROLL_SENSITIVE: 1005,
  CONCUR_READ_ONLY: 1007,
  CONCUR_UPDATABLE: 1008,
  HOLD_CURSORS_OVER_COMMIT: 1,
  CLOSE_CURSORS_AT_COMMIT: 2,
};

type Constants = Readonly<Record<string, number>>;

/** Constants whose names share a prefix, and whose values count up. */
const counted = (prefix: string, names: string, first = 0): Constants =>
  Object.fromEntries(names.split(' ').map((name, at) => [prefix + name, first + at]));

const nullability = (prefix: string): Constants => counted(prefix, 'NoNulls Nullable NullableUnknown');

function intFields(...groups: Constants[]): MemberTable {
  const entries = groups.flatMap((group) => Object.entries(group));
  return { staticFields: Object.fromEntries(entries.map(([name, value]) => [name, boxedInt(value)])) };
}

provide(declareClass('java.sql.Types'), () => intFields(TYPES));
provide('java.sql.ResultSet', () => intFields(CURSOR));
provide('java.sql.ResultSetMetaData', () => intFields(nullability('column')));
provide('java.sql.Connection', () =>
  intFields(Object.fromEntries(Object.entries(ISOLATION).map(([name, level]) => [`TRANSACTION_${name}`, level]))),
);
provide('java.sql.Statement', () =>
  intFields(
    counted('', 'CLOSE_CURRENT_RESULT KEEP_CURRENT_RESULT CLOSE_ALL_RESULTS', 1),
    counted('', 'RETURN_GENERATED_KEYS NO_GENERATED_KEYS', 1),
    { SUCCESS_NO_INFO: -2, EXECUTE_FAILED: -3 },
  ),
);
provide('java.sql.ParameterMetaData', () =>
  intFields(nullability('parameter'), counted('parameterMode', 'Unknown In InOut'), { parameterModeOut: 4 }),
);
provide('java.sql.DatabaseMetaData', () =>
  intFields(
    ...['procedure', 'column', 'type', 'attribute', 'function'].map(nullability),
    counted('procedure', 'ResultUnknown NoResult ReturnsResult'),
    counted('procedureColumn', 'Unknown In InOut Result Out Return'),
    counted('function', 'ColumnUnknown ColumnIn ColumnInOut ColumnOut Return ColumnResult'),
    counted('function', 'ResultUnknown NoTable ReturnsTable'),
    counted('bestRow', 'Temporary Transaction Session'),
    counted('bestRow', 'Unknown NotPseudo Pseudo'),
    counted('versionColumn', 'Unknown NotPseudo Pseudo'),
    counted('importedKey', 'Cascade Restrict SetNull NoAction SetDefault'),
    counted('importedKey', 'InitiallyDeferred InitiallyImmediate NotDeferrable', 5),
    counted('type', 'PredNone PredChar PredBasic Searchable'),
    counted('tableIndex', 'Statistic Clustered Hashed Other'),
    { sqlStateXOpen: 1, sqlStateSQL: 2, sqlStateSQL99: 2 },
  ),
);

provide(declareInterface('java.sql.SQLType'), () => ({
  methods: forwarded('getName()', 'getVendor()', 'getVendorTypeNumber()'),
}));

const JDBC_TYPE = declareClass('java.sql.JDBCType', 'Enum java.sql.SQLType');

provide(JDBC_TYPE, () => {
  const numbers = Object.values(TYPES);
  const constants = Object.keys(TYPES).map((name, ordinal) => new EnumConstant(JDBC_TYPE, name, ordinal));
  const statics = enumStatics(JDBC_TYPE, Object.fromEntries(constants.map((constant) => [constant.name, constant])));
  const withNumber = (number: number): EnumConstant => {
    const found = constants.find(({ ordinal }) => numbers[ordinal] === number);
    if (!found) throw illegalArgument(`Type:${number} is not a valid Types.java value.`);
    return found;
  };
  return {
    ...statics,
    staticMethods: { ...statics.staticMethods, 'valueOf(int)': withNumber },
    methods: {
      'getName()': ({ name }: EnumConstant) => name,
      'getVendor()': () => 'java.sql',
      'getVendorTypeNumber()': ({ ordinal }: EnumConstant) => boxedInt(numbers[ordinal]),
    },
  };
});
