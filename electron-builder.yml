appId: app.adequa.workbench
directories:
  output: dist/desktop
icon: resources/icon.png
files:
  - out/**
  - resources/**
  - LICENSE
  - THIRD-PARTY-NOTICES.md
  # Electron has its own Node.
  - '!node_modules/node/**'
  - '!node_modules/better-sqlite3/{deps,src}/**'
asarUnpack:
  - resources/**
  - '**/*.node'
# The native modules are prebuilt against Node-API, which is the same in Electron.
npmRebuild: false
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true
fileAssociations:
  - ext: adequa
    name: Adequa project
    mimeType: application/x-adequa
    role: Editor
# A deb must name a homepage, and Adequa has none but its own folder.
extraMetadata:
  homepage: file:///opt/Adequa
# No update feed, and so no updater.
publish: null
win:
  target: nsis
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
mac:
  target: dmg
  minimumSystemVersion: '13.0'
  category: public.app-category.finance
linux:
  # Only the deb is sandboxed on Ubuntu 24.04, for it installs an AppArmor profile.
  target: [deb, AppImage, tar.gz]
  executableName: adequa
  maintainer: Adequa
  category: Science
