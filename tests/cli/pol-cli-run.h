/* Runs the real polynya-cli, in a scratch folder that is each test's working directory. */
#pragma once

#include <json-glib/json-glib.h>

#include "support/pol-test.h"

typedef struct {
  char *folder;
  char **environment; /* the program's */
  char *out;          /* of the last run */
  char *err;
  JsonNode *json; /* what pol_cli_parse() last read */
} PolCli;

typedef void (*PolCliTestFunc)(PolCli *cli);

void pol_cli_add_test(const char *path, PolCliTestFunc func);

/* Runs the program with arguments quoted as for a shell, and asserts its exit status. */
void pol_cli_run(PolCli *cli, int status, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* The JSON object in @text, which lasts until the next call. */
JsonObject *pol_cli_parse(PolCli *cli, const char *text);

/* Writes a GeoTIFF of 66°S to 56°S and 140°W to 100°W, where there is no land. It is free of ice
 * but for a wall of @wall_pct (NaN for no value) from 121°W to 119°W, up to @wall_top_deg. */
void pol_cli_write_ice(const char *path, double wall_pct, double wall_top_deg);

char *pol_cli_read_file(const char *path, gsize *size);
void pol_cli_write_file(const char *path, const char *text);

/* A path from pol_test_real_file(), quoted for pol_cli_run(). */
char *pol_cli_real_file(const char *relative_path);
