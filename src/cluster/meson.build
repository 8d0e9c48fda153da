cluster_modules = get_option('datadir') / 'trawl'
install_subdir('trawl_cluster', install_dir: cluster_modules, exclude_directories: '__pycache__')

# The installed program finds its modules from its own place, so a staged or moved tree works.
way_up = ''
foreach part : get_option('bindir').split('/')
  way_up += '../'
endforeach
cluster_launcher = files('trawl-cluster.in')
configure_file(input: cluster_launcher, output: 'trawl-cluster',
               configuration: {'MODULES': get_option('bindir').startswith('/')
                                          ? get_option('prefix') / cluster_modules
                                          : way_up / cluster_modules},
               install_dir: get_option('bindir'), install_mode: 'rwxr-xr-x')
cluster_source_folder = meson.current_source_dir()
