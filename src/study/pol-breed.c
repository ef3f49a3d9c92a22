#include "study/pol-breed.h"

#include "geo/pol-geodesic.h"
#include "geo/pol-rhumb.h"

#define SPLICE_CHANCE 0.35
#define BLEND_CHANCE 0.35
#define MUTATE_CHANCE 0.4 /* after either of those; without them it is certain */

/* A splice takes up to this share of the section to cross from one parent to the other. */
#define LONGEST_BRIDGE 0.25

/* A point moves by a share of the legs beside it, between these two and evenly in the logarithm. */
#define LEAST_MOVE 0.002
#define MOST_MOVE 0.3

/* A turning point this near to the next is of no use to a navigator. */
#define SHORTEST_LEG_M 50.0

static GArray *
new_section(void)
{
  return g_array_new(FALSE, FALSE, sizeof(PolGene));
}

static PolGene *
get_gene(const GArray *section, guint index)
{
  return &g_array_index(section, PolGene, index);
}

static double
get_leg_m(const GArray *section, guint index)
{
  return pol_rhumb_distance_m(get_gene(section, index)->position,
                              get_gene(section, index + 1)->position);
}

GPtrArray *
pol_genome_new(const PolPassage *passage, guint home)
{
  GPtrArray *genome = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  const PolStop *stops = (const PolStop *)passage->stops->data;

  for (guint i = 0; i + 1 < passage->stops->len; i++) {
    GArray *section = new_section();

    for (guint turn = stops[i].turn; turn <= stops[i + 1].turn; turn++) {
      PolGene gene = {g_array_index(passage->track, PolPosition, turn), home};

      g_array_append_val(section, gene);
    }
    /* Two waypoints may lie on one spot. */
    if (section->len == 1) {
      PolGene same = *get_gene(section, 0);

      g_array_append_val(section, same);
    }
    g_ptr_array_add(genome, section);
  }
  return genome;
}

guint
pol_genome_count_genes(const GPtrArray *genome)
{
  guint n = 0;

  for (guint i = 0; i < genome->len; i++)
    n += ((const GArray *)genome->pdata[i])->len;
  return n;
}

/* For each gene, the share of the section's length that lies before it. */
static double *
measure(const GArray *section)
{
  double *shares = g_new0(double, section->len);

  for (guint i = 1; i < section->len; i++)
    shares[i] = shares[i - 1] + get_leg_m(section, i - 1) + 1e-6;
  for (guint i = 1; i < section->len; i++)
    shares[i] /= shares[section->len - 1];
  return shares;
}

static PolGene
find_at(const GArray *section, const double *shares, double share)
{
  guint leg = 0;

  while (leg + 2 < section->len && shares[leg + 1] < share)
    leg++;
  return (PolGene){pol_rhumb_interpolate(get_gene(section, leg)->position,
                                         get_gene(section, leg + 1)->position,
                                         (share - shares[leg]) / (shares[leg + 1] - shares[leg])),
                   get_gene(section, leg)->home};
}

/* Appends the stretch of @parent between two shares of its length, without the section's ends. */
static void
inherit(GArray *child, const GArray *parent, double from, double to)
{
  g_autofree double *shares = measure(parent);
  PolGene cut;

  if (to <= 0 || from >= 1 || from > to)
    return;
  if (from > 0) {
    cut = find_at(parent, shares, from);
    g_array_append_val(child, cut);
  }
  for (guint i = 1; i + 1 < parent->len; i++)
    if (shares[i] > from && shares[i] < to)
      g_array_append_vals(child, get_gene(parent, i), 1);
  if (to < 1) {
    cut = find_at(parent, shares, to);
    g_array_append_val(child, cut);
  }
}

/* Liu et al. 2023 swap the stretch between two cells that the parents share. Lines that are free of
 * a grid seldom meet, so here a new leg leads over from one to the other. */
static GArray *
splice(const GArray *mother, const GArray *father, GRand *rand)
{
  GArray *child = new_section();
  double a = g_rand_double_range(rand, -LONGEST_BRIDGE, 1 + LONGEST_BRIDGE);
  double b = g_rand_double_range(rand, -LONGEST_BRIDGE, 1 + LONGEST_BRIDGE);
  double half = g_rand_double_range(rand, 0.01, LONGEST_BRIDGE / 2);

  g_array_append_vals(child, get_gene(mother, 0), 1);
  inherit(child, mother, 0, fmin(a, b) - half);
  inherit(child, father, fmin(a, b) + half, fmax(a, b) - half);
  inherit(child, mother, fmax(a, b) + half, 1);
  g_array_append_vals(child, get_gene(mother, mother->len - 1), 1);
  return child;
}

/* Every turning point goes the same part of the way towards the father's track. */
static GArray *
blend(GArray *mother, const GArray *father, GRand *rand)
{
  g_autofree double *own = measure(mother);
  g_autofree double *other = measure(father);
  GArray *child = g_array_copy(mother);
  double part = g_rand_double(rand);

  for (guint i = 1; i + 1 < child->len; i++)
    get_gene(child, i)->position = pol_rhumb_interpolate(
        get_gene(child, i)->position, find_at(father, other, own[i]).position, part);
  return child;
}

static void
move_gene(GArray *section, guint index, GRand *rand)
{
  double room_m = (get_leg_m(section, index - 1) + get_leg_m(section, index)) / 2;
  double share = LEAST_MOVE * pow(MOST_MOVE / LEAST_MOVE, g_rand_double(rand));
  PolGene *gene = get_gene(section, index);

  gene->position =
      pol_geodesic_travel(gene->position, g_rand_double_range(rand, 0, 360), share * room_m);
}

static void
add_gene(GArray *section, GRand *rand)
{
  guint leg = g_rand_int_range(rand, 0, (int)section->len - 1);
  PolGene gene = *get_gene(section, leg);

  gene.position = pol_rhumb_interpolate(gene.position, get_gene(section, leg + 1)->position,
                                        g_rand_double_range(rand, 0.2, 0.8));
  g_array_insert_val(section, leg + 1, gene);
  move_gene(section, leg + 1, rand);
}

static void
mutate(GArray *section, GRand *rand)
{
  int kind = section->len > 2 ? g_rand_int_range(rand, 0, 4) : 0;
  guint index = kind > 0 ? g_rand_int_range(rand, 1, (int)section->len - 1) : 0;

  if (kind == 0)
    add_gene(section, rand);
  else if (kind == 1)
    g_array_remove_index(section, index);
  else
    move_gene(section, index, rand);
}

static void
drop_short_legs(GArray *section)
{
  for (guint i = section->len - 2; i > 0; i--)
    if (get_leg_m(section, i) < SHORTEST_LEG_M)
      g_array_remove_index(section, i);
}

GPtrArray *
pol_genome_breed(const GPtrArray *mother, const GPtrArray *father, guint section, GRand *rand)
{
  GPtrArray *genome = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  double luck = g_rand_double(rand);
  GArray *child;

  if (luck < SPLICE_CHANCE)
    child = splice(mother->pdata[section], father->pdata[section], rand);
  else if (luck < SPLICE_CHANCE + BLEND_CHANCE)
    child = blend(mother->pdata[section], father->pdata[section], rand);
  else
    child = g_array_copy(mother->pdata[section]);
  if (luck >= SPLICE_CHANCE + BLEND_CHANCE || g_rand_double(rand) < MUTATE_CHANCE)
    mutate(child, rand);
  drop_short_legs(child);
  for (guint i = 0; i < mother->len; i++)
    g_ptr_array_add(genome, i == section ? child : g_array_ref(mother->pdata[i]));
  return genome;
}

PolRequest *
pol_genome_new_request(const GPtrArray *genome, const PolRequest *request)
{
  PolRequest *fixed = pol_request_copy(request);

  g_array_set_size(fixed->waypoints, 0);
  for (guint i = 0; i <= genome->len; i++) {
    PolWaypoint waypoint = g_array_index(request->waypoints, PolWaypoint, i);
    const GArray *section = genome->pdata[MIN(i, genome->len - 1)];
    gboolean is_bred = i < genome->len && waypoint.sailing == POL_SAILING_OPTIMISED;

    waypoint.position = get_gene(section, i < genome->len ? 0 : section->len - 1)->position;
    waypoint.sailing = is_bred ? POL_SAILING_RHUMB : waypoint.sailing;
    pol_request_insert_copy(fixed, fixed->waypoints->len, &waypoint);
    for (guint k = 1; is_bred && k + 1 < section->len; k++)
      pol_request_insert_copy(fixed, fixed->waypoints->len,
                              &(PolWaypoint){.position = get_gene(section, k)->position,
                                             .sailing = POL_SAILING_RHUMB,
                                             .speed_mps = waypoint.speed_mps,
                                             .off_track_m = waypoint.off_track_m});
  }
  return fixed;
}
