appId: dev.lambent.Lambent
productName: Lambent
directories:
  output: release
  buildResources: assets
files:
  - dist/**
  - assets/icon.png
  - assets/sample/**
  - assets/web-sample/**
  - assets/templates/**
  - LICENSE
# The interpreter's worker, ripgrep and the sample projects are all read as real files.
asar: false
npmRebuild: false
publish: null
icon: assets/icon.png
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  # Apple Silicon kills an app whose fuses were changed after it was signed.
  resetAdHocDarwinSignature: true
fileAssociations:
  - { ext: clj, name: Clojure source, mimeType: text/x-clojure, role: Editor }
  - { ext: cljc, name: Clojure common source, mimeType: text/x-clojure-common, role: Editor }
  - { ext: bb, name: Babashka script, mimeType: text/x-babashka, role: Editor }
  - { ext: edn, name: EDN data, mimeType: application/edn, role: Editor }
# A deb must name a home page and a maintainer. Replace both placeholders before publishing one.
extraMetadata:
  homepage: https://lambent.invalid
linux:
  target: [deb, AppImage]
  category: Development
  executableName: lambent-desktop
  maintainer: Lambent <maintainer@lambent.invalid>
mac:
  target: [dmg]
  category: public.app-category.developer-tools
  # Signed ad hoc, for want of a certificate.
  identity: '-'
win:
  target: [nsis]
nsis:
  oneClick: false
  # File associations need it.
  perMachine: true
