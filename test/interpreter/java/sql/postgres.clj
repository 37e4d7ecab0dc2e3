;; postgres.test.ts runs this with the server's port. postgres.out is what the JVM prints.
(require '[clojure.java.jdbc :as jdbc])

(def db {:dbtype "postgresql", :host "127.0.0.1", :port (first *command-line-args*), :dbname "postgres"
         :user "shop", :password "sésame"})

(defmacro sql-state [& body]
  `(try ~@body (catch java.sql.SQLException e# (.getSQLState e#))))

(defprotocol Kind :extend-via-metadata true "The kind of a statement." (kind [x]))
(extend-protocol Kind
  java.sql.Statement (kind [_] :plain)
  java.sql.PreparedStatement (kind [_] :prepared))

(prn :wrong-password (sql-state (jdbc/query (assoc db :password "guess") "select 1")))

(jdbc/with-db-connection [db db]
  (jdbc/execute! db "create temp table item (id serial primary key, name text unique, price numeric(8, 2))")
  (prn :keys (jdbc/insert! db :item {:name "thé'); drop table item; --", :price 3.50M}))
  (prn :batch (jdbc/insert-multi! db :item [:name :price] [["cake" nil] ["bun" 1]]))
  (prn :failed-batch (try (jdbc/insert-multi! db :item [:name] [["pie"] ["pie"]])
                          (catch java.sql.BatchUpdateException e [(.getSQLState e) (vec (.getUpdateCounts e))])))
  (prn :rolled-back
       (sql-state (jdbc/with-db-transaction [tx db]
                    (jdbc/delete! tx :item ["id = ?" 1])
                    (jdbc/insert! tx :item {:name "cake"})))
       (jdbc/query db "select count(*) from item"))
  (prn :types
       (jdbc/query db ["select 1::int2 a, 2 b, ?::int8 c, 0.5::float4 d, true e, ?::uuid f, ?::timestamptz g, ?::bytea h,
                          array[1, 2] i, '{\"a\": 1}'::jsonb j"
                       Long/MAX_VALUE (java.util.UUID. 1 2) (java.sql.Timestamp. 1500) (byte-array [1 -1])]
                   {:row-fn #(-> % (update :h vec) (update :i (fn [a] (vec (.getArray a)))) (update :j str) sort)}))
  (prn :times (jdbc/query db ["select ?::text a, ? at time zone 'UTC' || '' b" (java.time.LocalDateTime/of 2020 1 2 3 4)
                              (java.time.OffsetDateTime/parse "2020-01-02T03:04:05.123456+02:00")]))
  ;; The driver's class gets Statement from its superclass, before it gets PreparedStatement.
  (prn :protocol (kind (jdbc/prepare-statement (:connection db) "select 1")))
  ;; From its fifth run, the driver prepares a statement on the server and reads its results in binary.
  (with-open [statement (jdbc/prepare-statement (:connection db) "select price * ? as total from item where id = 1")]
    (prn :prepared (mapcat #(map :total (jdbc/query db [statement %])) (range 7)))))
