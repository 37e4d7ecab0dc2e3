(ns clojure.java.javadoc
  "Opens the documentation of a Java class in the browser."
  (:require [clojure.java.browse :as browse]
            [clojure.java.io :as io]
            [clojure.string :as str]))

(def ^:private jdk-modules
  [[#"^javax?/sql/" "java.sql"]
   [#"^java/net/http/" "java.net.http"]
   [#"^java/util/logging/" "java.logging"]
   [#"^(javax/xml|org/w3c|org/xml)/" "java.xml"]
   [#"^javax?/" "java.base"]])

(defn- in-jdk [page]
  (when-let [[_ module] (first (filter #(re-find (first %) page) jdk-modules))]
    (str "https://docs.oracle.com/en/java/javase/17/docs/api/" module "/" page)))

(defonce ^:private ^{:doc "Functions from the path of a page to its URL or nil, the newest first."}
  finders (atom (list in-jdk)))

(defn add-local-javadoc
  "Adds a folder of pages."
  [path]
  (swap! finders conj #(let [file (io/file path %)] (when (.exists file) (str (.toURI file)))))
  nil)

(defn add-remote-javadoc
  "Says where the pages are of the classes whose names start with package-prefix."
  [package-prefix url]
  (swap! finders conj #(when (str/starts-with? % (str/replace package-prefix \. \/)) (str url %)))
  nil)

(defn javadoc
  "Opens the page of a class, or of a value's class. It throws if it knows of none."
  [class-or-object]
  (let [class-name (.getName ^Class (cond-> class-or-object (not (class? class-or-object)) class))
        page (str (str/escape class-name {\. \/, \$ \.}) ".html")]
    (browse/browse-url (or (some #(% page) @finders)
                           (throw (IllegalArgumentException.
                                   (str "No Javadoc is known for " class-name ". Say where it is with add-remote-javadoc.")))))))
