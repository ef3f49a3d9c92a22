/* Finding variables and attributes in a NetCDF file. */
#include <math.h>

#include "io/raster/pol-netcdf-private.h"

#define MAX_TEXT_SIZE (1 << 20)
#define MAX_GROUPS 1000

char *
pol_nc_get_name(PolNcVariable variable)
{
  char name[NC_MAX_NAME + 1] = "";

  nc_inq_varname(variable.file, variable.id, name);
  return g_strdup(name);
}

char *
pol_nc_get_text(PolNcVariable variable, const char *attribute)
{
  nc_type type;
  size_t length;
  char *string = NULL;

  if (nc_inq_att(variable.file, variable.id, attribute, &type, &length) != NC_NOERR)
    return g_strdup("");
  if (type == NC_CHAR && length <= MAX_TEXT_SIZE) {
    char *text = g_malloc0(length + 1);

    nc_get_att_text(variable.file, variable.id, attribute, text);
    return g_strstrip(text);
  }
  if (type != NC_STRING || length != 1 ||
      nc_get_att_string(variable.file, variable.id, attribute, &string) != NC_NOERR)
    return g_strdup("");

  char *text = g_strdup(string != NULL ? string : "");

  nc_free_string(1, &string);
  return g_strstrip(text);
}

guint
pol_nc_get_numbers(PolNcVariable variable, const char *attribute, double *numbers, guint max)
{
  size_t length;

  if (nc_inq_attlen(variable.file, variable.id, attribute, &length) != NC_NOERR || length == 0)
    return 0;
  if (length <= max &&
      nc_get_att_double(variable.file, variable.id, attribute, numbers) == NC_NOERR)
    return length;

  /* Some writers give a number as text. */
  g_autofree char *text = pol_nc_get_text(variable, attribute);
  char *end;
  double number = g_ascii_strtod(text, &end);

  if (end == text || max == 0)
    return 0;
  numbers[0] = number;
  return 1;
}

double
pol_nc_get_number(PolNcVariable variable, const char *attribute)
{
  double number;

  return pol_nc_get_numbers(variable, attribute, &number, 1) == 1 ? number : NAN;
}

int
pol_nc_get_dims(PolNcVariable variable, int dims[POL_NC_MAX_DIMS])
{
  int n_dims;

  if (nc_inq_varndims(variable.file, variable.id, &n_dims) != NC_NOERR ||
      n_dims > POL_NC_MAX_DIMS || nc_inq_vardimid(variable.file, variable.id, dims) != NC_NOERR)
    return -1;
  return n_dims;
}

gsize
pol_nc_get_length(int file, int dim)
{
  size_t length = 0;

  nc_inq_dimlen(file, dim, &length);
  return length;
}

gboolean
pol_nc_text_matches(PolNcVariable variable, const char *attribute, const char *pattern)
{
  g_autofree char *text = pol_nc_get_text(variable, attribute);

  return pol_matches(text, pattern);
}

gboolean
pol_nc_name_matches(PolNcVariable variable, const char *pattern)
{
  g_autofree char *name = pol_nc_get_name(variable);

  return pol_matches(name, pattern);
}

static void
add_group(GArray *groups, int group)
{
  for (guint i = 0; i < groups->len; i++)
    if (g_array_index(groups, int, i) == group)
      return;
  if (groups->len < MAX_GROUPS)
    g_array_append_val(groups, group);
}

GArray *
pol_nc_list_groups(int group, gboolean all)
{
  GArray *groups = g_array_new(FALSE, FALSE, sizeof(int));

  do
    g_array_append_val(groups, group);
  while (nc_inq_grp_parent(group, &group) == NC_NOERR);
  for (guint i = 0; all && i < groups->len; i++) {
    int n = 0;

    nc_inq_grps(g_array_index(groups, int, i), &n, NULL);

    g_autofree int *inner = g_new0(int, n + 1);

    nc_inq_grps(g_array_index(groups, int, i), NULL, inner);
    for (int k = 0; k < n; k++)
      add_group(groups, inner[k]);
  }
  return groups;
}

PolNcVariable
pol_nc_get_global(int group)
{
  g_autoptr(GArray) groups = pol_nc_list_groups(group, FALSE);

  return (PolNcVariable){g_array_index(groups, int, groups->len - 1), NC_GLOBAL};
}

PolNcVariable
pol_nc_find(int file, const char *name)
{
  const char *slash = strrchr(name, '/');
  g_autoptr(GArray) groups = pol_nc_list_groups(file, slash != NULL);

  for (guint i = 0; i < groups->len; i++) {
    PolNcVariable found = {g_array_index(groups, int, i)};

    if (nc_inq_varid(found.file, slash != NULL ? slash + 1 : name, &found.id) == NC_NOERR)
      return found;
  }
  return (PolNcVariable){file, POL_NC_NONE};
}

static PolNcVariable
find_in_group(int group, PolNcVariable owner, const int *dims, int n_dims, PolNcTest test)
{
  g_autofree char *listed = pol_nc_get_text(owner, "coordinates");
  g_auto(GStrv) names = g_strsplit(listed, " ", -1);
  char dim_name[NC_MAX_NAME + 1] = "";
  PolNcVariable found = {owner.file, POL_NC_NONE};
  int n_variables = 0;

  if (n_dims == 1)
    nc_inq_dimname(owner.file, dims[0], dim_name);
  nc_inq_nvars(group, &n_variables);
  for (PolNcVariable each = {group, 0}; each.id < n_variables; each.id++) {
    int its_dims[POL_NC_MAX_DIMS];

    if (pol_nc_get_dims(each, its_dims) != n_dims ||
        (n_dims > 0 && memcmp(dims, its_dims, n_dims * sizeof *dims) != 0) ||
        (test != NULL && !test(each)))
      continue;

    g_autofree char *name = pol_nc_get_name(each);

    if (g_str_equal(name, dim_name) || g_strv_contains((const char *const *)names, name))
      return each;
    if (found.id == POL_NC_NONE && test != NULL && n_dims > 0)
      found = each;
  }
  return found;
}

/* A dimension has one number throughout the file, so any group's variables may be tried. */
PolNcVariable
pol_nc_find_coordinate(PolNcVariable owner, const int *dims, int n_dims, PolNcTest test)
{
  g_autoptr(GArray) groups = pol_nc_list_groups(owner.file, n_dims > 0);
  PolNcVariable found = {owner.file, POL_NC_NONE};

  for (guint i = 0; found.id == POL_NC_NONE && i < groups->len; i++)
    found = find_in_group(g_array_index(groups, int, i), owner, dims, n_dims, test);
  return found;
}

double *
pol_nc_read_all(PolNcVariable variable, gsize n)
{
  g_autofree double *values = g_new(double, n);
  double scale = pol_nc_get_number(variable, "scale_factor");
  double offset = pol_nc_get_number(variable, "add_offset");
  double fill = pol_nc_get_number(variable, "_FillValue");

  if (n == 0 || nc_get_var_double(variable.file, variable.id, values) != NC_NOERR)
    return NULL;
  for (gsize i = 0; i < n; i++) {
    values[i] = values[i] == fill
                    ? NAN
                    : values[i] * (isnan(scale) ? 1 : scale) + (isnan(offset) ? 0 : offset);
  }
  return g_steal_pointer(&values);
}
