app_resources = gnome.compile_resources('pol-resources', 'polynya.gresource.xml',
  source_dir: ['.', '..' / 'ui'],
  c_name: 'pol',
)

install_data('icons' / app_id + '.svg',
  install_dir: get_option('datadir') / 'icons' / 'hicolor' / 'scalable' / 'apps',
)
