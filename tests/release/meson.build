# The guard compiles this itself, with a release's headers. The target tells the linter its flags.
executable('caller', 'caller.c', dependencies: trawl_dep, build_by_default: false)
