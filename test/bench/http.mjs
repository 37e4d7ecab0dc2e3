// The requests a second of a small Ring application, against Jetty's on the JVM.
// It needs the Debian packages wrk, clojure and libring-jetty-adapter-clojure.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { delimiter, join } from 'node:path';
import { DIST, folderWith, percentile, report } from './measuring.mjs';

if (spawnSync('wrk', ['--version']).error) {
  console.log('HTTP: not measured, since there is no wrk.');
  process.exit();
}

const ROUNDS = 3;
const WARM_UP_REQUESTS = 150_000;
const SECONDS = 4;

const CLASSPATH =
  `ring-jetty-adapter ring-servlet ring-core ring-codec commons-codec commons-io servlet-api jetty9-server
  jetty9-util jetty9-http jetty9-io`
    .split(/\s+/)
    .map((name) => `/usr/share/java/${name}.jar`)
    .join(delimiter);

const APPLICATION = `
(require '[ring.adapter.jetty :refer [run-jetty]] '[ring.middleware.keyword-params :refer [wrap-keyword-params]]
         '[ring.middleware.params :refer [wrap-params]] '[ring.util.response :as response])
(def visits (atom 0))
(defn handler [{:keys [uri params]}]
  (if (= uri "/hello")
    (-> (response/response (str "Hello, " (:name params) ". You are visitor " (swap! visits inc) "."))
        (response/content-type "text/plain; charset=utf-8"))
    (response/not-found "Not here")))
(def server (run-jetty (-> #'handler wrap-keyword-params wrap-params) {:host "127.0.0.1", :port 0, :join? false}))
(println (.getLocalPort (first (.getConnectors server))))`;

const file = join(folderWith({ 'application.clj': APPLICATION }), 'application.clj');

function requestsPerSecond(url, seconds) {
  const printed = execFileSync('wrk', [
    '--threads=1',
    '--connections=32',
    '--timeout=30s',
    `--duration=${seconds}s`,
    url,
  ]).toString();
  if (/Non-2xx|Socket errors/.test(printed)) throw new Error(printed);
  return Number(/Requests\/sec: +([\d.]+)/.exec(printed)[1]);
}

async function start(program, ...args) {
  const child = spawn(program, [...args, file], { stdio: ['ignore', 'pipe', 'ignore'] });
  process.on('exit', () => child.kill());
  const [port] = await once(child.stdout, 'data');
  const url = `http://127.0.0.1:${Number(port)}/hello?name=Zo%C3%AB`;
  for (let served = 0; served < WARM_UP_REQUESTS;) served += requestsPerSecond(url, SECONDS) * SECONDS;
  return { url, rates: [] };
}

const lambent = await start(process.execPath, join(DIST, 'cli.cjs'), 'run', '--classpath', CLASSPATH);
const jetty = await start('java', '-cp', `/usr/share/java/clojure.jar${delimiter}${CLASSPATH}`, 'clojure.main');

// They take turns, so that a slow spell of the machine falls on both.
for (let round = 0; round < ROUNDS; round++)
  for (const { url, rates } of [lambent, jetty]) rates.push(requestsPerSecond(url, SECONDS));
const [ours, theirs] = [lambent, jetty].map(({ rates }) => percentile(rates, 0.5));
report('A small Ring application, over Jetty', ours, 'requests/s', theirs);
process.exit();
