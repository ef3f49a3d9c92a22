/* Routes as NSGA-III breeds them: crossover and mutation of turning points. Knows nothing of ice,
 * so a child may well run aground. */
#pragma once

#include "voyage/pol-passage.h"

typedef struct {
  PolPosition position;
  guint home; /* the seed that it descends from, whose mesh is fine enough round it */
} PolGene;

/* A genome is a GPtrArray with a GArray of PolGene for each section, from one waypoint to the next,
 * ends included. Neither is changed once it is made, so genomes share sections. */

/* @passage must have a route. */
GPtrArray *pol_genome_new(const PolPassage *passage, guint home);

/* A child that differs from @mother in @section, but not at its ends. Part of it may come from
 * @father. */
GPtrArray *pol_genome_breed(const GPtrArray *mother, const GPtrArray *father, guint section,
                            GRand *rand);

guint pol_genome_count_genes(const GPtrArray *genome);

/* @request, with each section that it optimises fixed as the genome's rhumb lines. */
PolRequest *pol_genome_new_request(const GPtrArray *genome, const PolRequest *request);
