(ns clojure.java.javadoc
  "Opens the documentation of a Java class in the browser."
  (:require [clojure.java.browse :as browse]
            [clojure.java.io :as io]
            [clojure.string :as str]))

(def ^:dynamic *feeling-lucky* "Whether to search the web for a class whose pages are not known." true)
(def ^:dynamic *feeling-lucky-url* "The start of that search's URL." "http://www.google.com/search?btnI=I%27m%20Feeling%20Lucky&q=allinurl:")
(def ^:dynamic *core-java-api* "Where the JDK's pages are. %s stands for a module." "https://docs.oracle.com/en/java/javase/17/docs/api/%s/")
(def ^:dynamic *local-javadocs* "A ref with the folders that are looked in first." (ref ()))

(def ^:dynamic *remote-javadocs*
  "A ref with a sorted map from the start of a class's name to where its pages are."
  (ref (into (sorted-map) (map #(vector % *core-java-api*)) ["java." "javax." "org.w3c.dom." "org.xml.sax."])))

(defn add-local-javadoc "Adds a folder of pages." [path] (dosync (commute *local-javadocs* conj path)))

(defn add-remote-javadoc
  "Says where the pages are of the classes whose names start with package-prefix."
  [package-prefix url]
  (dosync (commute *remote-javadocs* assoc package-prefix url)))

(defn- module-of [class-name]
  (condp re-find class-name
    #"^javax?\.sql\." "java.sql"
    #"^java\.net\.http\." "java.net.http"
    #"^java\.util\.logging\." "java.logging"
    #"^(javax\.xml|org\.w3c|org\.xml)\." "java.xml"
    "java.base"))

(defn- page-url [class-name]
  (let [page (str (-> class-name (str/replace "." "/") (str/replace "$" ".")) ".html")
        local (->> @*local-javadocs* (map #(io/file % page)) (filter #(.exists ^java.io.File %)) first)
        remote (some (fn [[prefix url]] (when (str/starts-with? class-name prefix) url)) (reverse @*remote-javadocs*))]
    (cond local (str (.toURI ^java.io.File local))
          remote (str (str/replace remote "%s" (module-of class-name)) page)
          *feeling-lucky* (str *feeling-lucky-url* page))))

(defn javadoc
  "Opens the page of a class, or of a value's class."
  [class-or-object]
  (let [type (if (class? class-or-object) class-or-object (class class-or-object))]
    (if-let [url (page-url (.getName ^Class type))]
      (browse/browse-url url)
      (println "Could not find Javadoc for" type))))
