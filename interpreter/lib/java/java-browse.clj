(ns clojure.java.browse
  "Opens a page in the user's browser."
  (:require [clojure.java.shell :as shell]
            [clojure.string :as str]))

(def ^:dynamic *open-url-script*
  "An atom with the program that opens a URL. While it holds :uninitialized, the system's own is used."
  (atom :uninitialized))

(defn- opening-command []
  (let [script @*open-url-script*, system (System/getProperty "os.name")]
    (cond (string? script) [script]
          (str/starts-with? system "Windows") ["rundll32" "url.dll,FileProtocolHandler"]
          (str/starts-with? system "Mac") ["open"]
          :else ["xdg-open"])))

(defn browse-url
  "Opens url in the browser, and gives true."
  [url]
  (apply shell/sh (conj (opening-command) (str url)))
  true)
