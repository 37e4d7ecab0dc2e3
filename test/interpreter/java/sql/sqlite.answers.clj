;; The answers are those of xerial's driver 3.40. Record them with CLASSPATH=/usr/share/java/sqlite-jdbc.jar.
(import '[java.sql Connection DriverManager ResultSet SQLException Statement Types])
(defn connect ([] (connect ":memory:")) ([file] (DriverManager/getConnection (str "jdbc:sqlite:" file))))
(def db (connect))
(defn run ([sql] (run db sql)) ([db sql] (with-open [s (.createStatement db)] (.executeUpdate s sql))))
(defn rows [results]
  (let [columns (range 1 (inc (.getColumnCount (.getMetaData results))))]
    (loop [all []] (if (.next results) (recur (conj all (mapv #(.getObject results (int %)) columns))) all))))
(defn prepare [sql & values]
  (let [s (.prepareStatement db sql)] (dorun (map-indexed #(.setObject s (inc %1) %2) values)) s))
(defn query [& args] (rows (.executeQuery (apply prepare args))))
(defn row [& args] (doto (.executeQuery (apply prepare args)) .next))
(defn failure [f] (try (f) (catch SQLException e [(.getName (class e)) (.getErrorCode e) (.getSQLState e)])))
(run "create table item (id integer primary key autoincrement, name varchar(20) not null unique, price decimal(10,2))")

;;; values
(map #(if (bytes? %) :bytes (class %)) (first (query "select 1, 2147483648, 1.0, 'a', x'01', null")))
;=> (java.lang.Integer java.lang.Long java.lang.Double java.lang.String :bytes nil)
(query "select 9223372036854775807, -9223372036854775808, 1e-300, 'é😀', \"quoted\"")
;=> [[9223372036854775807 -9223372036854775808 1.0E-300 "é😀" "quoted"]]
(for [v [1 (int 2) (short 3) (byte 4) 1.0 1e-20 (float 0.1) true 1.50M 7N 1/2 \c :k ##NaN ##Inf nil (java.util.Date. 5) (java.util.UUID. 1 2) (java.time.LocalDate/of 2020 1 2)]] (first (query "select ?1, typeof(?1)" v)))
;=> ([1 "integer"] [2 "integer"] [3 "integer"] ["4" "text"] [1.0 "real"] [1.0E-20 "real"] [0.10000000149011612 "real"] [1 "integer"] ["1.50" "text"] ["7" "text"] ["1/2" "text"] ["c" "text"] [":k" "text"] [nil "null"] [##Inf "real"] [nil "null"] [5 "integer"] ["00000000-0000-0001-0000-000000000002" "text"] ["2020-01-02" "text"])
(map vec (first (query "select ?, ?" (byte-array [1 -1]) (byte-array 0))))
;=> ([1 -1] [])
(update (first (query "select ?, hex(?), ? as n" "a\u0000b" "a\u0000'\"b" "'); drop table item; --")) 0 #(map int %))
;=> [(97 0 98) "6100272262" "'); drop table item; --"]
(query "select :a, ?, @b, :a, $c, ?6, '?', 1 as \"?\" /* ? */ -- ?" 1 2 3 4 5 6)
;=> [[1 2 3 1 4 6 "?" 1]]
(for [v [nil 7 5000000000 -2.9 1e30 "12abc" " 1.5e2" "x"] :let [r (row "select ?" v)]] [(.getInt r 1) (.getLong r 1) (.getDouble r 1) (.getBoolean r 1) (.getShort r 1) (.wasNull r)])
;=> ([0 0 0.0 false 0 true] [7 7 7.0 true 7 false] [705032704 5000000000 5.0E9 true -3584 false] [-2 -2 -2.9 true -2 false] [-1 9223372036854775807 1.0E30 true -1 false] [12 12 12.0 true 12 false] [1 1 150.0 true 1 false] [0 0 0.0 false 0 false])
(for [v [nil 7 2.0 0.25 "é" (.getBytes "hi")] :let [r (row "select ?" v)]] [(.getString r 1) (some-> (.getBytes r 1) vec)])
;=> ([nil nil] ["7" [55]] ["2.0" [50 46 48]] ["0.25" [48 46 50 53]] ["é" [-61 -87]] ["hi" [104 105]])
(for [v [nil 7 2.5 "1.50"]] (.getBigDecimal (row "select ?" v) 1))
;=> (nil 7M 2.5M 1.50M)
(.getBigDecimal (row "select 'x'") 1)
;=> throws SQLException: Bad value for type BigDecimal : x
(for [v [nil 86400123 "2020-01-02 03:04:05.678" "2020-01-02 03:04:05" 2440588.5] :let [r (row "select ?" v)]] (some-> (.getTimestamp r 1) .getTime))
;=> (nil 86400123 1577934245678 1577934245000 86400000)
(.getDate (row "select '2020-01-02'") 1)
;=> throws SQLException: Error parsing date
(.getTimestamp (row "select 'soon'") 1)
;=> throws SQLException: Error parsing time stamp
(let [r (row "select 86400123")] (map class [(.getDate r 1) (.getTime r 1) (.getTimestamp r 1)]))
;=> (java.sql.Date java.sql.Time java.sql.Timestamp)
(let [r (row "select 12 as n")] (mapv #(class (.getObject r "N" %)) [String Long Integer Double Boolean BigDecimal]))
;=> [java.lang.String java.lang.Long java.lang.Integer java.lang.Double java.lang.Boolean java.math.BigDecimal]
(let [r (row "select 'hé'")] [(slurp (.getCharacterStream r 1)) (slurp (.getBinaryStream r 1))])
;=> ["hé" "hé"]
(let [s (.prepareStatement db "select ?, ?, ?, ?, ?, ?, ?, ?")] (doto s (.setNull 1 Types/INTEGER) (.setBoolean 2 true) (.setDouble 3 2) (.setBigDecimal 4 1.0M) (.setTimestamp 5 (java.sql.Timestamp. 9)) (.setString 6 nil) (.setFloat 7 0.5) (.setLong 8 9007199254740993)) (rows (.executeQuery s)))
;=> [[nil 1 2.0 "1.0" 9 nil 0.5 9007199254740993]]
(query "select ?, ?" 1)
;=> [[1 nil]]
(failure #(query "select ?" 1 2))
;=> throws ArrayIndexOutOfBoundsException: Index 1 out of bounds for length 1

;;; results
((fn [^ResultSet r ^Integer i] (.getObject r i)) (row "select 7") 1)
;=> 7
(.getObject (row "select 1") 2)
;=> throws SQLException: column 2 out of bounds [1,1]
(.getObject (row "select 1") "none")
;=> throws SQLException: no such column: 'none'
(.getObject (doto (row "select 1") .close) 1)
;lambent=> throws SQLException: ResultSet closed
(let [r (.executeQuery (prepare "values (1), (2)"))] (vec (repeatedly 4 #(vector (.isBeforeFirst r) (.next r) (.getRow r) (.isFirst r) (.isAfterLast r) (.isClosed r)))))
;=> [[true true 1 true false false] [false true 2 false false false] [false false 2 false true false] [false false 2 false true false]]
(let [r (.executeQuery (prepare "select * from item"))] [(.isBeforeFirst r) (.getColumnCount (.getMetaData r)) (.next r) (.isClosed r)])
;=> [false 3 false false]
(.previous (row "select 1"))
;=> throws SQLException: ResultSet is TYPE_FORWARD_ONLY
(rows (.executeQuery (doto (prepare "with recursive n(i) as (select 1 union all select i + 1 from n) select i from n") (.setMaxRows 3))))
;=> [[1] [2] [3]]
(do (run "insert into item (name, price) values ('tea', 1.5)") (let [m (.getMetaData (row "select id, name as n, price, 1 + 1, cast(id as text) from item"))] (for [i (range 1 6)] [(.getColumnLabel m i) (.getTableName m i) (.getColumnTypeName m i) (.getColumnType m i) (.getColumnClassName m i) (.getPrecision m i) (.getScale m i) (.isNullable m i) (.isAutoIncrement m i)])))
;=> (["id" "item" "INTEGER" 4 "java.lang.Integer" 0 0 1 true] ["n" "item" "VARCHAR" 12 "java.lang.String" 20 0 1 false] ["price" "item" "DECIMAL" 3 "java.lang.Double" 10 2 1 false] ["1 + 1" "" "INTEGER" 4 "java.lang.Integer" 0 0 1 false] ["cast(id as text)" "" "TEXT" 12 "java.lang.String" 0 0 1 false])
(do (run "insert into item (name) values ('tea')") (vec (resultset-seq (.executeQuery (prepare "select id, name from item")))))
;=> [{:id 1, :name "tea"}]

;;; statements
(let [s (.createStatement db)] (mapv #(vector (.execute s %) (.getUpdateCount s) (some? (.getResultSet s)) (.getMoreResults s) (.getUpdateCount s)) ["insert into item (name) values ('a'), ('b')" "select * from item" "select * from item where 0" "create table other (a)"]))
;=> [[false 2 false false -1] [true -1 true false -1] [true -1 true false -1] [false 2 false false -1]]
(run "insert into item (name) values ('a;'); create trigger t after delete on item begin select 1; select 2; end; update item set price = 1; -- done")
;=> 2
(do (.execute (.createStatement db) "insert into item (name) values ('a'); insert into item (name) values ('b')") (query "select name from item"))
;=> [["a"]]
(let [s (prepare "insert into item (name) values (?), (?)" "a" "b") n (.executeUpdate s) keys (.getGeneratedKeys s)] [n (.getColumnLabel (.getMetaData keys) 1) (rows keys)])
;=> [2 "last_insert_rowid()" [[2]]]
(query "insert into item (name) values (?) returning id, name" "a")
;=> [[1 "a"]]
(let [s (prepare "insert into item (name) values (?)")] (doseq [n ["a" "b"]] (.setString s 1 n) (.addBatch s)) [(vec (.executeBatch s)) (vec (.executeBatch s)) (query "select name from item")])
;=> [[1 1] [] [["a"] ["b"]]]
(vec (.executeBatch (doto (.createStatement db) (.addBatch "insert into item (name) values ('a'), ('b')") (.addBatch "delete from item where name = 'a'"))))
;=> [2 1]
(let [s (prepare "insert into item (name) values (?)")] (doseq [n ["a" "a" "b"]] (.setString s 1 n) (.addBatch s)) [(failure #(.executeBatch s)) (query "select name from item")])
;=> [["org.sqlite.SQLiteException" 19 nil] [["a"]]]
(.executeBatch (doto (prepare "select ?" 1) .addBatch))
;=> throws BatchUpdateException: batch entry 0: query returns results
(.executeQuery (.createStatement db) "delete from item")
;=> throws SQLException: query does not return ResultSet
(.executeQuery (prepare "delete from item"))
;=> throws SQLException: Query does not return results
(.executeUpdate (prepare "select 1"))
;=> throws SQLException: Query returns results
(.execute (prepare "select 1") "select 2")
;=> throws SQLException: method cannot be called on a PreparedStatement
(.getParameterCount (.getParameterMetaData (prepare "select ?, :a, :a")))
;=> 2
(do (.close db) (.createStatement db))
;=> throws SQLException: database connection closed

;;; errors
(prepare "select * from nowhere")
;=> throws SQLiteException: [SQLITE_ERROR] SQL error or missing database (no such table: nowhere)
(run "insert into item (name) values (null)")
;=> throws SQLiteException: [SQLITE_CONSTRAINT_NOTNULL] A NOT NULL constraint failed (NOT NULL constraint failed: item.name)
(run "insert into item (name) values ('a'), ('a')")
;=> throws SQLiteException: [SQLITE_CONSTRAINT_UNIQUE] A UNIQUE constraint failed (UNIQUE constraint failed: item.name)
(failure #(run "insert into item (name) values ('a'), ('a')"))
;=> ["org.sqlite.SQLiteException" 19 nil]
(try (run "insert into item (id, name) values (1, 'a'), (1, 'b')") (catch org.sqlite.SQLiteException e [(.name (.getResultCode e)) (.code (.getResultCode e))]))
;=> ["SQLITE_CONSTRAINT_PRIMARYKEY" 1555]
(query "select abs(v) from (select 1 as v union all select -9223372036854775808)")
;=> throws SQLiteException: [SQLITE_ERROR] SQL error or missing database (integer overflow)
(DriverManager/getConnection "jdbc:nothing:here")
;=> throws SQLException: No suitable driver found for jdbc:nothing:here
(failure #(connect "no/such/folder.db"))
;=> ["java.sql.SQLException" 0 nil]
(do (spit "notes.txt" (apply str (repeat 100 "not a database "))) (run (connect "notes.txt") "create table t (a)"))
;=> throws SQLiteException: [SQLITE_NOTADB] File opened that is not a database file (file is not a database)
(let [e (doto (SQLException. "a" "42" 7) (.setNextException (SQLException. "b" (Exception. "c"))) (.setNextException (java.sql.SQLWarning. "d" "01")))] [(.getSQLState e) (.getErrorCode e) (map ex-message e) (.getSQLState (.getNextException e))])
;=> ["42" 7 ("a" "b" "c" "d") nil]
(vec (.getUpdateCounts (java.sql.BatchUpdateException. "a" (int-array [1 2]))))
;=> [1 2]
[Types/VARCHAR ResultSet/CONCUR_READ_ONLY Statement/RETURN_GENERATED_KEYS Connection/TRANSACTION_SERIALIZABLE (.getVendorTypeNumber java.sql.JDBCType/BLOB) (str (java.sql.JDBCType/valueOf (int 12)))]
;=> [12 1007 1 8 2004 "VARCHAR"]

;;; transactions
(do (.setAutoCommit db false) (run "insert into item (name) values ('a')") (.commit db) (run "insert into item (name) values ('b')") (.rollback db) (run "insert into item (name) values ('c')") (.setAutoCommit db true) (query "select name from item"))
;=> [["a"] ["c"]]
(do (.setAutoCommit db false) (run "insert into item (name) values ('a')") (let [point (.setSavepoint db "a point")] (run "insert into item (name) values ('b')") (.rollback db point) [(.getSavepointName point) (query "select name from item")]))
;lambent=> ["a point" [["a"]]]
(let [point (.setSavepoint db)] (run "insert into item (name) values ('a')") (.rollback db point) [(.getAutoCommit db) (.getSavepointId point) (query "select name from item")])
;=> [false 1 []]
(.commit db)
;=> throws SQLException: database in auto-commit mode
(do (with-open [c (connect "closed.db")] (run c "create table t (a)") (.setAutoCommit c false) (run c "insert into t values (1)")) (with-open [c (connect "closed.db")] (rows (.executeQuery (.createStatement c) "select * from t"))))
;=> []
(with-open [a (connect "busy.db") b (connect "busy.db?busy_timeout=5")] (run a "begin exclusive") (run b "create table t (a)"))
;=> throws SQLiteException: [SQLITE_BUSY] The database file is locked (database is locked)
(with-open [a (connect "turns.db") b (connect "turns.db?busy_timeout=60000")] (run a "create table t (a); begin exclusive") (let [waiting (future (run b "insert into t values (1)"))] (Thread/sleep 20) (run a "commit") @waiting))
;=> 1
(with-open [a (connect "upgrade.db?busy_timeout=600000") b (connect "upgrade.db")] (run a "create table t (a); begin; select * from t") (run b "begin immediate") (failure #(run a "insert into t values (1)")))
;=> ["org.sqlite.SQLiteException" 5 nil]

;;; settings
(query "select * from pragma_foreign_keys, pragma_busy_timeout, pragma_synchronous")
;=> [[0 3000 2]]
(with-open [c (connect "wal.db?journal_mode=WAL&foreign_keys=on")] (run c "create table t (a)") (rows (.executeQuery (.createStatement c) "select * from pragma_journal_mode, pragma_foreign_keys, pragma_synchronous")))
;=> [["wal" 1 2]]
(with-open [c (DriverManager/getConnection "jdbc:sqlite:" (doto (java.util.Properties.) (.put "foreign_keys" "true") (.put "dbtype" "sqlite")))] (rows (.executeQuery (.createStatement c) "pragma foreign_keys")))
;=> [[1]]
(do (with-open [c (connect "fixed.db")] (run c "create table t (a)")) (with-open [c (connect "file:fixed.db?mode=ro")] (run c "insert into t values (1)")))
;=> throws SQLiteException: [SQLITE_READONLY] Attempt to write a readonly database (attempt to write a readonly database)
(with-open [a (connect "file:shared?mode=memory&cache=shared") b (connect "file:shared?mode=memory&cache=shared")] (run a "create table t (a)") (run b "insert into t values (1)"))
;=> 1
(with-open [c (connect ":memory:?date_class=text")] (rows (.executeQuery (doto (.prepareStatement c "select ?") (.setObject 1 (java.sql.Timestamp. 1500))))))
;=> [["1970-01-01 00:00:01.500"]]
(.setReadOnly db true)
;=> throws SQLException
[(.getName (Class/forName "org.sqlite.JDBC")) (class (DriverManager/getDriver "jdbc:sqlite:a"))]
;=> ["org.sqlite.JDBC" org.sqlite.JDBC]

;;; the database's metadata
(run "create table line (n int, note text default 'x', item integer references item (id) on delete cascade, primary key (note, n)); create view names as select name from item; create index by_item on line (item, n)")
(def about (.getMetaData db))

[(.getDatabaseProductName about) (.getURL about) (.getIdentifierQuoteString about) (.supportsTransactions about) (.supportsStoredProcedures about)]
;=> ["SQLite" "jdbc:sqlite::memory:" "\"" true false]
(map #(subvec % 0 4) (rows (.getTables about nil nil nil (into-array ["TABLE" "VIEW"]))))
;=> ([nil nil "item" "TABLE"] [nil nil "line" "TABLE"] [nil nil "names" "VIEW"])
(rows (.getColumns about nil nil "l%" nil))
;=> [[nil nil "line" "n" "4" "INT" 2000000000 2000000000 0 10 1 nil nil 0 0 2000000000 1 "YES" nil nil nil nil "NO" "NO"] [nil nil "line" "note" "12" "TEXT" 2000000000 2000000000 0 10 1 nil "'x'" 0 0 2000000000 2 "YES" nil nil nil nil "NO" "NO"] [nil nil "line" "item" "4" "INTEGER" 2000000000 2000000000 0 10 1 nil nil 0 0 2000000000 3 "YES" nil nil nil nil "NO" "NO"]]
(rows (.getColumns about nil nil "item" "%i%"))
;=> [[nil nil "item" "id" "4" "INTEGER" 2000000000 2000000000 0 10 1 nil nil 0 0 2000000000 1 "YES" nil nil nil nil "YES" "NO"] [nil nil "item" "price" "6" "DECIMAL(10,2)" 12 2000000000 2 10 1 nil nil 0 0 2000000000 3 "YES" nil nil nil nil "NO" "NO"]]
(rows (.getPrimaryKeys about nil nil "line"))
;=> [[nil nil "line" "n" 2 nil] [nil nil "line" "note" 1 nil]]
(rows (.getImportedKeys about nil nil "line"))
;=> [[nil nil "item" "id" nil nil "line" "item" 1 3 0 "" "" 5]]
(map #(subvec % 2 11) (rows (.getExportedKeys about nil nil "item")))
;=> (["item" "id" nil nil "line" "item" 1 3 0])
(rows (.getIndexInfo about nil nil "line" false false))
;=> [[nil nil "line" 1 nil "by_item" 3 1 "item" nil 0 0 nil] [nil nil "line" 1 nil "by_item" 3 2 "n" nil 0 0 nil] [nil nil "line" 0 nil "sqlite_autoindex_line_1" 3 1 "note" nil 0 0 nil] [nil nil "line" 0 nil "sqlite_autoindex_line_1" 3 2 "n" nil 0 0 nil]]
(let [properties (.getPropertyDescriptors (java.beans.Introspector/getBeanInfo (class (prepare "select 1"))))] (for [p properties :when (#{"closed" "maxRows"} (.getName p))] [(.getName (.getReadMethod p)) (some-> (.getWriteMethod p) .getName) (.getPropertyType p)]))
;=> (["isClosed" nil boolean] ["getMaxRows" "setMaxRows" int])

;;; the contracts of JDBC
(defn statement [] (.createStatement db))
(defn stream [text] (java.io.ByteArrayInputStream. (.getBytes text)))

(let [s (doto (statement) .cancel) r (.executeQuery s "with recursive n(i) as (select 1 union all select i + 1 from n) select i from n")] (.next r) (.next r) (.cancel s) [(failure #(.next r)) (do (.close r) (rows (.executeQuery s "select 1")))])
;=> [["org.sqlite.SQLiteException" 9 nil] [[1]]]
(let [s (doto (statement) (.setQueryTimeout 2))] [(rows (.executeQuery s "pragma busy_timeout")) (query "pragma busy_timeout")])
;=> [[[2000]] [[3000]]]
(map failure [#(.setFetchSize (statement) -1) #(.setFetchSize (doto (statement) (.setMaxRows 2)) 3) #(.setFetchSize (row "select 1") -1) #(.setFetchDirection (statement) 7) #(.setFetchDirection (row "select 1") 1001) #(.setMaxFieldSize (statement) -1) #(.setHoldability db 1)])
;=> (["java.sql.SQLException" 0 nil] ["java.sql.SQLException" 0 nil] ["java.sql.SQLException" 0 nil] ["java.sql.SQLException" 0 nil] ["java.sql.SQLException" 0 nil] ["java.sql.SQLException" 0 nil] ["java.sql.SQLException" 0 nil])
[(.setFetchDirection (row "select 1") 1000) (.setMaxFieldSize (statement) 0) (.setCursorName (statement) "a") (.setHoldability db 2) (.getClientInfo db "a") (.getFetchSize (.executeQuery (doto (statement) (.setFetchSize 7)) "select 1"))]
;=> [nil nil nil nil nil 7]
(map failure [#(.setInt (doto (prepare "select ?") .close) 1 1) #(.findColumn (doto (row "select 1 a") .close) "a") #(.getCatalog (doto (connect) .close)) #(.getMoreResults (prepare "select 1") 2) #(.getMoreResults (prepare "select 1") 9)])
;=> (["java.sql.SQLException" 0 nil] ["java.sql.SQLException" 0 nil] ["java.sql.SQLException" 0 nil] ["java.sql.SQLFeatureNotSupportedException" 0 nil] ["java.sql.SQLException" 0 nil])
(with-open [db (connect)] (let [s (.createStatement db)] (run! #(.addBatch s %) ["create table t (a primary key)" "insert into t values (1)" "insert into t values (1)" "delete from t"]) (try (.executeBatch s) (catch java.sql.BatchUpdateException e [(vec (.getUpdateCounts e)) (subs (ex-message e) 0 30) (class (ex-cause e)) (.getErrorCode e)]))))
;=> [[0 1 0 0] "batch entry 2: [SQLITE_CONSTRA" org.sqlite.SQLiteException 0]
(.executeBatch (doto (statement) (.addBatch "select 1")))
;=> throws BatchUpdateException: batch entry 0: query returns results
(map #(.getBigDecimal (row %) 1) ["select 0.1 + 0.2" "select 1e100" "select 2.0" "select 123456789.123456789"])
;=> (0.30000000000000004M 1.0E+100M 2.0M 123456789.12345679M)
(let [m (.getMetaData (row "select id, name, price, 1 from item"))] (map #(.isNullable m (int %)) [1 2 3 4]))
;=> (1 0 1 1)
(for [bind [#(.setAsciiStream % 1 (stream "hello") (int 3)) #(.setCharacterStream % 1 (java.io.StringReader. "héllo") (int 3)) #(.setBinaryStream % 1 (stream "hi") (int 3)) #(.setObject % 1 12 java.sql.JDBCType/INTEGER)]] (failure #(rows (.executeQuery (doto (prepare "select ?") bind)))))
;=> ([["hel"]] [["héllo"]] ["java.sql.SQLException" 0 nil] ["java.sql.SQLFeatureNotSupportedException" 0 nil])
(let [m (.getParameterMetaData (prepare "select ?"))] [(.getParameterMode m 1) (.isNullable m 1) (.isSigned m 1) (.getPrecision m 1)])
;=> [1 1 true 0]
(let [m (.getMetaData db)] [(.ownUpdatesAreVisible m 1003) (.supportsConvert m 1 2) (.updatesAreDetected m 1003) (.supportsResultSetType m 1003)])
;=> [false false false true]
