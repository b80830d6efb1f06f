packages:
  - packages/*
  - apps/*

# esbuild ships its binary in a package of its own; its install script is not needed.
ignoredBuiltDependencies:
  - esbuild

confirmModulesPurge: false
updateNotifier: false
