project('polynya', 'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu17', 'warning_level=2', 'buildtype=release'],
)

app_id = 'org.polynya.Polynya'
pkgdatadir = get_option('prefix') / get_option('datadir') / meson.project_name()

cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

add_project_arguments(
  '-DG_LOG_DOMAIN="Polynya"',
  '-DGETTEXT_PACKAGE="@0@"'.format(meson.project_name()),
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  cc.get_supported_arguments(
    # Lets sqrt() and comparisons be vectorised. NaN and infinity keep their meaning.
    '-fno-math-errno',
    '-fno-trapping-math',
    '-fopenmp-simd',
    # Every processor must find the same route.
    '-ffp-contract=off',
    '-Wno-unused-parameter',
    '-Wno-missing-field-initializers',
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wpointer-arith',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
    '-Wfloat-conversion',
  ),
  language: 'c',
)

m_dep = cc.find_library('m')
gio_dep = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')
proj_dep = dependency('proj', version: '>= 9.1', include_type: 'system')

subdir('resources')
subdir('src')
subdir('po')
subdir('data')
if get_option('tests')
  subdir('tests')
endif
