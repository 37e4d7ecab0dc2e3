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

(def ^:dynamic *core-java-api*
  "Where the JDK's pages are, with %s for a module."
  "https://docs.oracle.com/en/java/javase/17/docs/api/%s/")

(defn- in-jdk [page]
  (when-let [[_ module] (first (filter #(re-find (first %) page) jdk-modules))]
    (str (format *core-java-api* module) page)))

(def ^:dynamic *local-javadocs* "A ref to the folders of pages, the newest first." (ref ()))
(def ^:dynamic *remote-javadocs* "A ref to a map from the start of a class's name to where its pages are." (ref (sorted-map)))

(defn- in-folder [page folder]
  (let [file (io/file folder page)] (when (.exists file) (str (.toURI file)))))

(defn- on-site [page [package-prefix url]]
  (when (str/starts-with? page (str/replace package-prefix \. \/)) (str url page)))

(defn add-local-javadoc
  "Adds a folder of pages."
  [path]
  (dosync (alter *local-javadocs* conj path)))

(defn add-remote-javadoc
  "Says where the pages are of the classes whose names start with package-prefix."
  [package-prefix url]
  (dosync (alter *remote-javadocs* assoc package-prefix url)))

(defn javadoc
  "Opens the page of a class, or of a value's class. It throws if it knows of none."
  [class-or-object]
  (let [class-name (.getName ^Class (cond-> class-or-object (not (class? class-or-object)) class))
        page (str (str/escape class-name {\. \/, \$ \.}) ".html")]
    (browse/browse-url (or (some #(in-folder page %) @*local-javadocs*)
                           (some #(on-site page %) (reverse @*remote-javadocs*))
                           (in-jdk page)
                           (throw (IllegalArgumentException.
                                   (str "No Javadoc is known for " class-name ". Say where it is with add-remote-javadoc.")))))))
