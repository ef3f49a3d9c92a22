# The built-in coast and relief, converted from Debian's packages. See docs/basemap.md.
fs = import('fs')

basemap_inputs = {'coast': [], 'relief': []}
foreach input : [
  ['coast', 'gmt-gshhg/binned_GSHHS_h.nc', 'gmt-gshhg-high'],
  ['coast', 'gmt-gshhg/binned_GSHHS_i.nc', 'gmt-gshhg-low'],
  ['coast', 'gmt-gshhg/binned_GSHHS_l.nc', 'gmt-gshhg-low'],
  ['relief', 'ferret-vis/data/etopo5.cdf', 'ferret-datasets'],
]
  found = []
  foreach share : [get_option('prefix') / get_option('datadir'), '/usr/local/share', '/usr/share']
    if fs.is_file(share / input[1])
      found += share / input[1]
    endif
  endforeach
  if found.length() == 0
    error('The built-in chart needs @0@. Install the package @1@.'.format(input[1], input[2]))
  endif
  basemap_inputs += {input[0]: basemap_inputs[input[0]] + [found[0]]}
endforeach

# Not linked with the core, or every change to the planner would convert the data again.
convert = executable('convert-basemap',
  'pol-convert.c',
  'pol-gshhg.c',
  '../base/pol-error.c',
  '../field/pol-shore-builder.c',
  '../field/pol-shoreline.c',
  include_directories: src_inc,
  dependencies: [m_dep, gio_dep, dependency('netcdf', include_type: 'system')],
)

basemap_files = []
foreach name, inputs : basemap_inputs
  basemap_files += custom_target(name,
    input: inputs,
    output: name + '.bin',
    command: [convert, name, '@OUTPUT@', '@INPUT@'],
    install: true,
    install_dir: pkgdatadir,
  )
endforeach

# The loader is apart from the rest of io/, so that the coast can be had without GDAL.
builtin_dep = declare_dependency(
  link_with: static_library('polynya-builtin', '../io/pol-builtin.c', basemap_files,
    dependencies: core_dep,
  ),
  dependencies: core_dep,
)
