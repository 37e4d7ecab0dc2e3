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
  # The `lambent` command runs Electron as Node.
  runAsNode: true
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
  # Linux ties a window to the launcher of this name.
  desktopName: lambent-desktop.desktop
linux:
  # There is no AppImage, since its launcher turns the sandbox off where user namespaces are denied.
  target: [deb, tar.gz]
  syncDesktopName: true
  extraResources:
    - { from: build/installer/lambent, to: bin/lambent }
  category: Development
  executableName: lambent-desktop
  maintainer: Lambent <maintainer@lambent.invalid>
deb:
  fpm: [build/installer/lambent-deb=/usr/bin/lambent]
mac:
  target: [dmg]
  extraResources:
    - { from: build/installer/lambent, to: bin/lambent }
  category: public.app-category.developer-tools
  # Signed ad hoc, for want of a certificate.
  identity: '-'
win:
  target: [nsis]
  extraResources:
    - { from: build/installer/lambent.cmd, to: bin/lambent.cmd }
    - { from: build/installer/edit-path.ps1, to: edit-path.ps1 }
nsis:
  include: build/installer/command.nsh
  oneClick: false
  # File associations need it.
  perMachine: true
