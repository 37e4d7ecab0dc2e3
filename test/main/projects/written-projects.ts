/** Projects that each use one feature of a tool, laid out as generated-graphs.ts lays out its own. */
import type { FileTree } from '../../folders';
import { DEPS_OFFLINE, LEIN_OFFLINE } from './generated-graphs';
import { dependency, excludes, needs, repository } from './repository';

const movedTo = (parts: string) => `<distributionManagement><relocation>${parts}</relocation></distributionManagement>`;

const LIBRARIES = {
  'org.clojure:clojure:1': '',
  'g:a:1': needs(dependency('g:c:1')),
  'g:a:2': needs(dependency('g:c:1'), dependency('g:d:1')),
  'g:b:1': needs(dependency('g:c:2')),
  'g:c:1': '',
  'g:c:2': '',
  'g:d:1': '',
  'g:mine:1': '',
  'g:old:1': movedTo('<artifactId>a</artifactId>'),
  'g:gathers:1': needs(dependency('g:a:1', '<type>pom</type>')),
  'g:variants:1': needs(dependency('g:c:1', '<classifier>x</classifier>'), dependency('g:c:1')),
  'g:tested:1': needs(dependency('g:c:1', '<type>test-jar</type>')),
  'g:twice:1': needs(dependency('g:c:2'), dependency('g:c:1')),
  'g:bare:1': needs(dependency('g:a:2', excludes('*:*'))),
};

const v = (version: number) => `{:mvn/version "${version}"}`;

const DEPS: Record<string, string> = {
  paths: ':paths [:code "r"] :aliases {:code ["a" "b"] :dev {:extra-paths ["dev"]} :test {:extra-paths ["t"]}}',
  replaced: `:paths ["p"] :deps {g/a ${v(1)}} :aliases {:dev {:replace-paths ["x"] :replace-deps {g/b ${v(1)}}}
    :test {:paths ["y"] :deps {g/d ${v(1)}}}}`,
  defaults: `:deps {g/a nil} :aliases {:dev {:default-deps {g/a ${v(2)}}}}`,
  'path-override': `:deps {g/a ${v(2)}} :aliases {:dev {:classpath-overrides {g/c "c-src" g/d ""}}}`,
  'users-alias': `:deps {g/a ${v(1)}} :aliases {:dev {:extra-deps {g/a ${v(2)}}}}`,
  'pom-extension': ':deps {g/a {:mvn/version "1" :extension "pom"}}',
  'pom-type': `:deps {g/gathers ${v(1)}}`,
  classifiers: `:deps {g/variants ${v(1)} g/tested ${v(1)}}`,
  twice: `:deps {g/twice ${v(1)}}`,
  wildcard: `:deps {g/bare ${v(1)}}`,
  local: ':deps {l/edn {:local/root "../../edn"} l/pom {:local/root "../../pom"}}',
  manifest: ':deps {l/edn {:local/root "../../edn" :deps/manifest :pom}}',
};

const LEIN: Record<string, string> = {
  paths: `:source-paths ["s"] :resource-paths ["r"] :test-paths ["t"] :profiles {:provided {:source-paths ["p"]}
    :dev {:source-paths ["d"] :resource-paths ["dr"]} :test {:test-paths ["tt"] :resource-paths ["tr"]}}`,
  'usual-paths': ':profiles {:dev {:source-paths ["d"] :resource-paths ["dr"] :test-paths ["dt"]}}',
  replaced: `:dependencies [[g/a "1"]] :profiles {:dev {:source-paths ^:replace ["d"] :dependencies ^:replace [[g/b "1"]]}
    :test {:source-paths ["t"] :resource-paths ^{:replace true} ["r"] :dependencies [[g/d "1"]]}}`,
  'replaced-libraries': ':dependencies [[g/a "1"]] :profiles {:dev {:dependencies ^:replace [[g/b "1"]]}}',
  'replaced-in-test': ':dependencies [[g/a "1"]] :profiles {:test {:dependencies ^:replace [[g/b "1"]]}}',
  'displaced-library': ':dependencies [[g/a "1"]] :profiles {:dev {:dependencies [^:displace [g/a "2"]]}}',
  'replaced-at-top': ':source-paths ^:replace ["s"] :profiles {:dev {:source-paths ["d"]}}',
  displaced: ':source-paths ["s"] :profiles {:dev {:source-paths ^:displace ["d"] :resource-paths ^:displace ["r"]}}',
  composite: ':profiles {:dev [:one {:source-paths ["m"]} :two] :one {:source-paths ["1"]} :two {:source-paths ["2"]}}',
  'named-again': ':dependencies [[g/a "1" :exclusions [g/c]]] :profiles {:dev {:dependencies [[g/a "2"]]}}',
  exclusions: ':exclusions [g/c] :dependencies [[g/a "2" :scope "provided"] [g/c "2"]]',
  managed: ':managed-dependencies [[g/a "2" :exclusions [g/d]]] :dependencies [[g/a]]',
  relocated: ':dependencies [[g/old "1"] [g/a "2"]]',
  'pom-extension': ':dependencies [[g/a "1" :extension "pom"]]',
  'pom-type': ':dependencies [[g/gathers "1"]]',
  classifiers: ':dependencies [[g/variants "1"] [g/tested "1"]]',
  twice: ':dependencies [[g/twice "1"]]',
  wildcard: ':dependencies [[g/bare "1"]]',
  beside: ':profiles {:dev {:source-paths ["inside"]}}',
  checkouts: ':dependencies [[g/a "1"]]',
};

const pomOf = (body: string) =>
  `<project><modelVersion>4.0.0</modelVersion><groupId>l</groupId><artifactId>l</artifactId><version>1</version>${body}</project>`;

const filesOf = (projects: Record<string, string>, path: string, text: (body: string) => string) =>
  Object.fromEntries(Object.entries(projects).map(([name, body]) => [`${name}/${path}`, text(body)]));

export const WRITTEN_PROJECTS: FileTree = {
  ...repository(LIBRARIES, 'm2/'),
  'm2/g/c/1/c-1-x.jar': '',
  'm2/g/c/1/c-1-tests.jar': '',
  ...filesOf(DEPS, 'deps/deps.edn', (body) => `{${DEPS_OFFLINE} ${body}}`),
  ...filesOf(LEIN, 'lein/project.clj', (body) => `(defproject p "1" ${LEIN_OFFLINE} ${body})`),
  'beside/lein/profiles.clj': '{:dev {:source-paths ["beside"]}}',
  'checkouts/lein/checkouts/a/project.clj':
    '(defproject g/a "2" :source-paths ["code"] :profiles {:dev {:source-paths ["d"]}})',
  'edn/deps.edn': `{:paths ["code"] :deps {g/b ${v(1)}} :aliases {:dev {:extra-paths ["no"]}}}`,
  'edn/pom.xml': pomOf(''),
  'pom/pom.xml': pomOf(`${needs(dependency('g:a:1'))}<build><sourceDirectory>src</sourceDirectory>
    <resources><resource><directory>res</directory></resource></resources></build>`),
  'user/deps.edn': `{:deps {org.clojure/clojure ${v(1)} g/mine ${v(1)}} :aliases {:dev {:extra-paths ["users"]}}}`,
  'user/profiles.clj': '{:user {:source-paths ["users"] :dependencies [[g/mine "1"]]}}',
};
