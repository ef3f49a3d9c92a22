/* A leg as it is shown: one table of columns, for the window, the terminal, the PDF, CSV and
 * GeoJSON. */
#pragma once

#include "geo/pol-notation.h"
#include "voyage/pol-passage.h"

typedef enum {
  POL_COLUMN_FIGURE, /* in the column's own unit */
  POL_COLUMN_LENGTH, /* this and the next two are in the reader's units */
  POL_COLUMN_SPEED,
  POL_COLUMN_DEPTH,
  POL_COLUMN_COURSE,
  POL_COLUMN_FLAG,
  POL_COLUMN_TIME,
  POL_COLUMN_TEXT, /* it has no figure, and is set to the left */
} PolColumnKind;

typedef enum {
  POL_COLUMN_SUMMED = 1 << 0,   /* it means as much for the whole passage */
  POL_COLUMN_OPTIONAL = 1 << 1, /* tables have it only if some leg has a figure */
  POL_COLUMN_TIMED = 1 << 2,    /* it is false if the legs cannot all be sailed */
  POL_COLUMN_OF_WAIT = 1 << 3,  /* a wait's row has it */
  POL_COLUMN_NOT_IN_WINDOW = 1 << 4,
  POL_COLUMN_NOT_IN_JSON = 1 << 5,
} PolColumnFlags;

/* What the columns are filled from: a leg, or one that stands for a wait or the total. */
typedef struct {
  const PolPassage *passage;
  PolLeg leg;
  guint index; /* of the leg; POL_NONE for the others */
  PolNotation notation;
} PolLegRow;

typedef struct {
  const char *key; /* in GeoJSON and CSV, or NULL. It is in the default units */
  PolColumnKind kind;
  double (*get)(const PolLegRow *row); /* in SI units unless it is a plain figure; NaN if unknown */
  int json_decimals;
  int csv_decimals; /* −1 if CSV lacks it. Scripts count CSV's columns, so add one only at the end
                     */
  PolColumnFlags flags;

  /* For people, and not yet translated. With no title it is only in files. */
  const char *title;
  const char *unit;
  const char *tip;
  const char *pdf_title; /* NULL if the PDF lacks it */
  double pdf_width_pt;
  char *(*format)(const PolLegRow *row); /* NULL for the figure with one decimal */
} PolLegColumn;

/* These come first. */
enum {
  POL_COLUMN_LEG,
  POL_COLUMN_TO,
  POL_COLUMN_WAYPOINT
};

extern const PolLegColumn pol_leg_columns[];
extern const guint pol_n_leg_columns;

PolLegRow pol_leg_row(const PolPassage *passage, guint leg, PolNotation notation);
PolLegRow pol_leg_row_of_wait(const PolPassage *passage, guint leg, PolNotation notation);
PolLegRow pol_leg_row_of_total(const PolPassage *passage, PolNotation notation);

/* Whether a table of @passage, which may be NULL, has it. */
gboolean pol_leg_column_suits(const PolLegColumn *column, const PolPassage *passage);

/* Translated; empty if it has none. */
const char *pol_leg_column_get_unit(const PolLegColumn *column, PolNotation notation);

/* In that unit. */
double pol_leg_column_get(const PolLegColumn *column, const PolLegRow *row);
char *pol_leg_column_format(const PolLegColumn *column, const PolLegRow *row);
