(ns clojure.core.async.impl.protocols
  "The protocols through which a library can bring its own channels and buffers.")

(defprotocol ReadPort
  (take! [port fn1-handler] "Gives a box with the value if there is one now. Otherwise queues the handler and gives nil."))

(defprotocol WritePort
  (put! [port val fn1-handler] "Gives a box with the result if val is taken now. Otherwise queues the handler and gives nil."))

(defprotocol Channel
  (close! [chan] "Closes the channel.")
  (closed? [chan] "Whether the channel is closed."))

(defprotocol Handler
  (active? [h] "Whether its operation is still wanted.")
  (blockable? [h] "Whether it may be queued.")
  (lock-id [h] "A number that orders the locks of handlers.")
  (commit [h] "Lets its operation go ahead, and gives the function that takes the result."))

(defprotocol Buffer
  (full? [b] "Whether a put must wait.")
  (remove! [b] "Takes out the next item, and gives it.")
  (add!* [b itm] "Adds an item, and gives the buffer.")
  (close-buf! [b] "Tells the buffer that its channel has closed."))

(defprotocol UnblockingBuffer)

(defprotocol Executor
  (exec [e runnable] "Runs runnable a little later."))

(defn add!
  "The reducing function that adds to a buffer."
  ([b] b)
  ([b itm]
   (assert (not (nil? itm)))
   (add!* b itm)))

(implement-protocols)
