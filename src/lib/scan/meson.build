library_sources += files('addresses.c', 'allowlist.c', 'boundary.c', 'count.c', 'decoded.c',
                         'finder.c', 'gather.c', 'indicators.c', 'lanes.c', 'leftmost.c',
                         'lookup.c', 'merge.c', 'portable.c', 'reporter.c', 'route.c', 'stages.c',
                         'step.c', 'stream.c', 'tokens.c', 'tuner.c', 'windows.c')

# Only these files are compiled for more than the baseline processor.
avx2_args = ['-mavx2', '-mbmi', '-mbmi2', '-mpopcnt']
# Otherwise gcc looks up every place of a probe before it joins any, and runs out of registers.
avx2_args += cc.get_supported_arguments('-fno-tree-ter', '-fno-tree-reassoc')
# Clang takes minutes to compile them with both the fuzzer's and UBSan's checks.
avx2_args += get_option('fuzz') ? '-fno-sanitize=undefined' : []
avx512bw_args = avx2_args + ['-mavx512bw', '-mavx512vl']
avx512_args = avx512bw_args + ['-mavx512vbmi', '-mavx512vbmi2']
if host_machine.cpu_family() == 'x86_64'
  foreach name, args : {'avx2': avx2_args, 'avx512bw': avx512bw_args, 'avx512': avx512_args}
    library_kernels += static_library('scan-' + name, 'x86' / name + '.c', c_args: args,
                                      include_directories: library_includes,
                                      gnu_symbol_visibility: 'hidden', pic: true)
  endforeach
elif host_machine.cpu_family() == 'aarch64' and host_machine.endian() == 'little'
  library_sources += files('arm/neon.c')
endif
