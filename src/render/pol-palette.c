#include "render/pol-palette.h"

/* All scales step evenly in CIE lightness, so they can be read without telling hues apart. */
static const PolPalette day = {
    .shallow_sea = 0x437ca6,
    .deep_sea = 0x336793,
    .unknown_sea = 0xa5a3a6,
    .ice = {0x5399b8, 0x65a4c0, 0x77afc8, 0x89bacf, 0x9bc5d7, 0xadd0df, 0xbfdbe7, 0xd2e6ef,
            0xe4f0f7, 0xf7fbfe},
    .effort = {0xe7eea2, 0xc2de95, 0xa0cd88, 0x81bb7b, 0x65a96f, 0x4e9662, 0x3a8357, 0x2c704b,
               0x245d40, 0x214a35},
    .waves = {0xacb4de, 0xa1a1d4, 0x968fc9, 0x8b7dbc, 0x806cae, 0x765b9e, 0x6c4a8d, 0x623a7b,
              0x592a68, 0x4f1954},
    .depth = {0x3e8ea2, 0x38849e, 0x327a99, 0x2d7094, 0x27678e, 0x225d88, 0x1e5481, 0x1a4b7a,
              0x174272, 0x143969},
    .rio = {0x7fc4bd, 0xb4e0d2, 0xe9f6e4, 0xf7c94b, 0xc4574a},
    .track = 0x4dff88,
    .canal = 0x7fe3ff,
    .zone = 0x6a1fc2,
    .shoal = 0x9fdcc8,
    .shoal_dots = 0x1d5c4c,
    .current = 0xffe98a,
    .avoid = 0xff8a1e,
    .closed_ice = 0x9c3d2e,
    .closed_unknown = 0x4a484d,
    .land = 0xdccb9f,
    .ice_shelf = 0xe9e4d6,
    .shoreline = 0x4d4636,
    .mesh = 0x14202b,
    .graticule = 0x1b2c3d,
    .route = 0xe0007a,
    .ghost = 0x3a2a55,
    .mesh_optimal = 0xffb000,
    .danger = 0xc01c28,
    .ink = 0x1a222b,
    .faint_ink = 0x525c66,
    .paper = 0xffffff,
};

const PolPalette *
pol_palette_get(void)
{
  return &day;
}

void
pol_set_colour(cairo_t *cr, PolColour colour, double alpha)
{
  cairo_set_source_rgba(cr, (colour >> 16 & 0xff) / 255.0, (colour >> 8 & 0xff) / 255.0,
                        (colour & 0xff) / 255.0, alpha);
}
