#include "field/pol-chart-risk.h"
#include "geo/pol-units.h"
#include "support/pol-test.h"

/* Liu et al. 2023, table 5, by column: each type's values from PC1 down to no class. */
static const int table_5[POL_N_RISK_TYPES][POL_N_ICE_CLASSES] = {
    {3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3},          {3, 3, 3, 3, 3, 2, 2, 2, 2, 2, 2, 1},
    {3, 3, 3, 3, 3, 2, 2, 2, 2, 2, 1, 0},          {3, 3, 3, 3, 3, 2, 2, 2, 2, 1, 0, -1},
    {2, 2, 2, 2, 2, 2, 1, 2, 1, 0, -1, -2},        {2, 2, 2, 2, 2, 1, 1, 1, 0, -1, -2, -3},
    {2, 2, 2, 2, 1, 1, 0, 0, -1, -2, -3, -4},      {2, 2, 2, 2, 1, 0, -1, -1, -2, -3, -4, -5},
    {2, 2, 2, 1, 0, -1, -2, -2, -3, -4, -5, -6},   {2, 1, 1, 0, -1, -2, -3, -3, -4, -5, -6, -7},
    {1, 1, 0, -1, -2, -3, -3, -4, -5, -6, -7, -8}, {1, 0, -1, -2, -2, -3, -3, -4, -5, -6, -8, -8},
};

static void
test_all_standard_values(void)
{
  for (guint type = 0; type < POL_N_RISK_TYPES; type++)
    for (guint ice_class = 0; ice_class < POL_N_ICE_CLASSES; ice_class++)
      g_assert_cmpint(pol_polaris_get_riv(ice_class, FALSE, type), ==, table_5[type][ice_class]);
}

/* The same against the paper's own text, which lies beside the real data. */
static void
test_against_the_paper(void)
{
  g_autofree char *path = pol_test_real_file("../papers/liu-2023-arctic-routing-review.txt");
  g_autofree char *text = NULL;
  g_auto(GStrv) rows = NULL;

  if (path == NULL)
    return;
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  rows = g_strsplit(strstr(text, "\nPC1\t3\t") + 1, "\n", POL_N_ICE_CLASSES + 1);
  for (guint ice_class = 0; ice_class < POL_N_ICE_CLASSES; ice_class++) {
    g_auto(GStrv) cells = g_strsplit(rows[ice_class], "\t", -1);

    g_assert_cmpuint(g_strv_length(cells), ==, 1 + POL_N_RISK_TYPES);
    for (guint type = 0; type < POL_N_RISK_TYPES; type++)
      g_assert_cmpint(pol_polaris_get_riv(ice_class, FALSE, type), ==,
                      g_ascii_strtoll(cells[1 + type], NULL, 10));
  }
}

static void
test_decayed_ice_is_never_worse(void)
{
  for (guint type = 0; type < POL_N_RISK_TYPES; type++) {
    for (guint ice_class = 0; ice_class < POL_N_ICE_CLASSES; ice_class++) {
      gboolean eases = ice_class >= POL_CLASS_PC5 && type >= 6 && type <= 8 &&
                       !(ice_class == POL_CLASS_PC6 && type == 6);

      g_assert_cmpint(pol_polaris_get_riv(ice_class, TRUE, type), ==,
                      table_5[type][ice_class] + eases);
    }
  }
}

static void
test_outcomes(void)
{
  static const struct {
    const char *ice_class;
    double ice_pct;
    float thickness_m;
    double rio;
    const char *operation;
  } rows[] = {
      {"PC7", 100, 1.1F, -10, "elevated"}, {"1A Super", 100, 1.2F, -10, "special"},
      {"ia", 60, 1.1F, 0, "normal"},       {"pc 6", 100, 1.21F, -10, "elevated"},
      {"PC6", 90, 1.8F, -15, "special"},   {"II", 0, 3, 30, "normal"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(rows); i++) {
    PolIceClass ice_class = POL_CLASS_UNKNOWN;

    g_assert_true(pol_ice_class_parse(rows[i].ice_class, &ice_class, NULL));
    g_assert_cmpfloat(pol_polaris_get_rio(ice_class, FALSE, rows[i].ice_pct, rows[i].thickness_m),
                      ==, rows[i].rio);
    g_assert_cmpstr(
        pol_operation_get_id(pol_polaris_get_operation(ice_class, POL_RISK_STANDARD, rows[i].rio)),
        ==, rows[i].operation);
  }
  g_assert_false(pol_ice_class_parse("PC8", &(PolIceClass){0}, NULL));
  g_assert_cmpfloat(pol_polaris_get_speed_limit_mps(POL_CLASS_PC2), ==, 8 * POL_KNOT_MPS);
}

static void
test_partial_concentrations(void)
{
  /* 3/10 second-year and 4/10 thick first-year ice. */
  int codes[POL_N_EGG_FIELDS] = {70, 30, 40, -9, 96, 93, -9, -9, -9, -9, -9, -9};
  PolEgg egg = pol_egg_decode('I', codes);

  g_assert_cmpfloat(pol_egg_get_rio(&egg, POL_CLASS_PC5, FALSE), ==, 6);
  g_assert_cmpfloat(pol_egg_get_rio(&egg, POL_CLASS_PC5, TRUE), ==, 10);
  codes[POL_EGG_SB] = POL_EGG_UNKNOWN;
  egg = pol_egg_decode('I', codes);
  g_assert_true(isnan(pol_egg_get_rio(&egg, POL_CLASS_PC5, FALSE)));
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/polaris/all-standard-values", test_all_standard_values);
  g_test_add_func("/polaris/against-the-paper", test_against_the_paper);
  g_test_add_func("/polaris/decayed-ice-is-never-worse", test_decayed_ice_is_never_worse);
  g_test_add_func("/polaris/outcomes", test_outcomes);
  g_test_add_func("/polaris/partial-concentrations", test_partial_concentrations);
  return g_test_run();
}
