appId: app.ecg-monitor
productName: ECG Monitor
artifactName: ${name}-${version}-${os}-${arch}.${ext}
publish: null
directories:
  output: release
  buildResources: packaging
icon: packaging/icon.png

files:
  - dist/electron
  - dist/renderer
  - packaging/icon.png
  # Only `ecg-monitor send mcp3008` uses it, which is no part of the desktop app.
  - "!**/node_modules/{spi-device,nan}/**"
extraResources:
  - LICENSE
  - from: dist/NOTICES.txt
    to: NOTICES.txt

# serialport ships a Node-API binding for each system, which Electron loads as it is, but not from an archive.
npmRebuild: false
asarUnpack:
  - "**/node_modules/@serialport/bindings-cpp/prebuilds/**"

# The packaged app needs none of these ways of running other code under its name.
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  onlyLoadAppFromAsar: true

fileAssociations:
  - { ext: ecgrec, name: ECG Monitor recording, mimeType: application/x-ecgrec, role: Viewer, rank: Owner }
  - { ext: edf, name: EDF recording, mimeType: application/x-edf, role: Viewer, rank: Alternate }
  - { ext: bdf, name: BDF recording, mimeType: application/x-biosemi-bdf, role: Viewer, rank: Alternate }
  - { ext: hea, name: WFDB record, mimeType: application/x-wfdb-header, role: Viewer, rank: Alternate }

linux:
  target: [AppImage, tar.gz]
  category: Science
  executableName: ecg-monitor
  # Names the desktop entry after `desktopName` in package.json, by which a desktop finds a window's icon.
  syncDesktopName: true

mac:
  target:
    - { target: dmg, arch: [arm64, x64] }
  category: public.app-category.healthcare-fitness
  # Ad hoc. With no identity nothing is signed, and Apple silicon runs no unsigned code.
  identity: "-"
  hardenedRuntime: true
  entitlements: packaging/entitlements.mac.plist
  entitlementsInherit: packaging/entitlements.mac.plist
  extendInfo:
    NSMicrophoneUsageDescription: ECG Monitor reads the ECG from an amplifier on the audio input.
    NSLocalNetworkUsageDescription: ECG Monitor receives the ECG from a board on your network.

win:
  target: nsis
nsis:
  oneClick: false
  # File associations are registered only by an install for all users.
  perMachine: true
