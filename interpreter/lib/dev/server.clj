(ns clojure.core.server
  "Socket servers that call a function for each connection, and the REPLs that suit them."
  (:require [clojure.edn :as edn]
            [clojure.java.io :as io]
            [clojure.main :as main])
  (:import (clojure.lang LineNumberingPushbackReader)
           (java.net InetAddress ServerSocket Socket SocketException)))

(def ^:dynamic *session*
  "While a connection is served: a map of the :server's name and the :client's id."
  nil)

(def ^:private listeners (atom {}))

(defn- start-thread [thread-name daemon? f]
  (doto (Thread. ^Runnable f ^String thread-name)
    (.setDaemon (boolean daemon?))
    .start))

(defn- serve [^Socket connection session {:keys [accept args bind-err] :or {bind-err true}}]
  (with-open [connection connection]
    (try
      (let [out (io/writer connection)]
        (binding [*session* session
                  *in* (LineNumberingPushbackReader. (io/reader connection))
                  *out* out
                  *err* (if bind-err out *err*)]
          (require (symbol (namespace accept)))
          (apply (resolve accept) args)))
      (catch SocketException _))))

(defn- check-options [{:keys [port] :as options}]
  (when-let [missing (first (remove options [:name :port :accept]))]
    (throw (ex-info (str "Missing required socket server property " missing) options)))
  (when-not (and (integer? port) (<= 0 port 65535))
    (throw (ex-info (str "Invalid socket server port: " port) options))))

(defn start-server
  "Listens on :port, and returns the ServerSocket. For each connection a thread calls the function that the symbol
  :accept names, with :args, and with *in* and *out* bound to the connection. :name is what stop-server takes.
  :address is the loopback address unless given. :bind-err, :server-daemon and :client-daemon are true unless given."
  [opts]
  (check-options opts)
  (let [{:keys [name address port server-daemon client-daemon] :or {server-daemon true, client-daemon true}} opts
        listener (ServerSocket. port 0 (InetAddress/getByName address))
        accept-all (fn []
                     (with-open [listener listener]
                       (doseq [client (map str (iterate inc 1))
                               :let [connection (try (.accept listener) (catch SocketException _))]
                               :while (not (.isClosed listener))
                               :when connection]
                         (start-thread (str "Clojure Connection " name " " client) client-daemon
                                       #(serve connection {:server name, :client client} opts)))))]
    (swap! listeners assoc name listener)
    (start-thread (str "Clojure Server " name) server-daemon accept-all)
    listener))

(defn stop-server
  "Stops listening, for the server with this name or else that of the current connection. True if there was one."
  ([] (stop-server (:server *session*)))
  ([name]
   (when-let [^ServerSocket listener (-> (swap-vals! listeners dissoc name) first (get name))]
     (.close listener)
     true)))

(defn stop-servers
  "Stops every server."
  []
  (run! stop-server (keys @listeners)))

(defn start-servers
  "Starts a server for each property called clojure.server.NAME, whose value is the options as EDN."
  [system-props]
  (doseq [[property options] system-props
          :let [[_ server-name] (re-matches #"clojure\.server\.([^.]+).*" property)]
          :when server-name]
    (start-server (merge {:name server-name} (edn/read-string options)))))

(defn repl-init
  "Enters the user namespace, and gives it the REPL's helpers."
  []
  (in-ns 'user)
  (apply require main/repl-requires))

(defn repl-read
  "As clojure.main/repl-read, but :repl/quit ends the REPL."
  [request-prompt request-exit]
  (let [form (main/repl-read request-prompt request-exit)]
    (if (= form :repl/quit) request-exit form)))

(defn repl
  "A REPL on *in* and *out*, for the :accept of a server."
  []
  (main/repl :init repl-init :read repl-read))

(defn- failure [error phase]
  {:val (assoc (Throwable->map error) :phase phase), :exception true})

(defn- next-result
  "Reads and evaluates one form. Nil when the input has ended, or has asked to."
  [in-reader]
  (let [failed (fn [error phase] (set! *e error) (failure error phase))
        [form text error] (try (read+string {:eof :repl/quit, :read-cond :allow} in-reader)
                               (catch Throwable error [nil nil error]))
        started-at (System/nanoTime)]
    (if error
      (failed error :read-source)
      (try
        (let [value (eval form)]
          (when-not (= value :repl/quit)
            (set! *3 *2)
            (set! *2 *1)
            (set! *1 value)
            {:val (cond-> value (instance? Throwable value) Throwable->map)
             :ms (quot (- (System/nanoTime) started-at) 1000000)
             :form text}))
        (catch Throwable error
          (assoc (failed error (:clojure.error/phase (ex-data error) :execution)) :form text))))))

(defn prepl
  "A REPL for programs. It evaluates the forms of in-reader until their end or :repl/quit, and calls out-fn with maps.
  Each has a :val, and a :tag that is :ret for a result, :out or :err for printed text, or :tap for a tapped value.
  A result also has :ns, :ms and :form, or :exception true if :val describes an error. :stdin is the reader for *in*."
  [in-reader out-fn & {:keys [stdin]}]
  (let [sender (fn [tag] #(out-fn {:tag tag, :val %}))
        on-tap (sender :tap)]
    (main/with-bindings
      (in-ns 'user)
      (binding [*in* (or stdin in-reader)
                *out* (PrintWriter-on (sender :out) nil true)
                *err* (PrintWriter-on (sender :err) nil true)]
        (add-tap on-tap)
        (try
          (loop []
            (when-let [{:keys [val] :as result} (next-result in-reader)]
              (out-fn (merge {:tag :ret, :val val, :ns (str (ns-name *ns*))} result))
              (recur)))
          (finally (remove-tap on-tap)))))))

(defn- named-function [f]
  (cond
    (qualified-symbol? f) (requiring-resolve f)
    (symbol? f) (or (resolve f) (throw (Exception. (str "can't resolve: " f))))
    :else f))

(defn- converted
  "The message with f applied to the value of a result or a tap. If f throws, on-failure makes the new entries."
  [{:keys [tag] :as message} f on-failure]
  (if (#{:ret :tap} tag)
    (try (update message :val f)
         (catch Throwable error (merge message (on-failure error))))
    message))

(defn io-prepl
  "A prepl on *in* that prints its maps to *out*, for the :accept of a server. :valf, a function or its name, turns
  each value into text. It is pr-str unless given."
  [& {:keys [valf] :or {valf pr-str}}]
  (let [show (named-function valf)
        out *out*]
    (prepl *in*
           (fn [message]
             (binding [*out* out, *flush-on-newline* true, *print-readably* true]
               (let [shown (converted message show #(update (failure % :print-eval-result) :val show))]
                 (locking out (prn shown))))))))

(defn remote-prepl
  "A prepl that the io-prepl at host and port carries out. :readf takes a reader and a value for its end, and reads one
  map. :valf turns the text of a value back into the value. Either may be given by its name."
  [host port in-reader out-fn & {:keys [valf readf] :or {valf read-string, readf #(read %1 false %2)}}]
  (with-open [connection (Socket. ^String host (int (if (string? port) (parse-long port) port)))]
    (let [[parse read-message] (map named-function [valf readf])
          replies (LineNumberingPushbackReader. (io/reader connection))
          forms (io/writer connection)
          receive-all (fn []
                        (let [message (read-message replies connection)]
                          (when-not (identical? message connection)
                            (out-fn (converted message parse #(failure % :read-eval-result)))
                            (recur))))
          receiver (start-thread "clojure.core.server/remote-prepl" true receive-all)
          buffer (char-array 1024)]
      (loop []
        (let [size (.read in-reader buffer)]
          (when-not (neg? size)
            (doto forms (.write buffer 0 size) .flush)
            (recur))))
      (.shutdownOutput connection)
      (.join receiver))))
