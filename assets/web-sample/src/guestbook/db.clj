(ns guestbook.db
  "The messages, in a SQLite file. This is plain JDBC, and next.jdbc works too."
  (:require [clojure.string :as str])
  (:import [java.sql DriverManager]))

(def url "jdbc:sqlite:guestbook.db")

(def schema
  "create table if not exists message (id integer primary key, text text not null)")

(defn query
  "Runs SQL with a value for each ?, and gives its rows as maps."
  [sql & values]
  (with-open [connection (DriverManager/getConnection url)]
    (.execute (.createStatement connection) schema)
    (let [statement (.prepareStatement connection sql)]
      (doseq [[index value] (map-indexed vector values)]
        (.setObject statement (inc index) value))
      (vec (resultset-seq (.executeQuery statement))))))

(defn messages []
  (query "select id, text from message order by id"))

(defn messages-as-json
  "SQLite writes the JSON itself."
  []
  (-> (query "select json_group_array(json_object('id', id, 'text', text)) as json
              from (select * from message order by id)")
      first
      :json))

(defn add-message! [text]
  (when-not (str/blank? text)
    (first (query "insert into message (text) values (?) returning id, text" text))))
