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
    .safe_water = 0xeaf4fa,
    .unsafe_water = 0x6fb7b0,
    .picture_shade = 0,
    .current = 0xffe98a,
    .avoid = 0xff8a1e,
    .overlay = 0x157a3c,
    .closed_ice = 0x9c3d2e,
    .closed_unknown = 0x4a484d,
    .land = 0xdccb9f,
    .ice_shelf = 0xe9e4d6,
    .shoreline = 0x4d4636,
    .mesh = 0x14202b,
    .graticule = 0x1b2c3d,
    .route = 0xe0007a,
    .alternative = 0x3a2a55,
    .mesh_optimal = 0xffb000,
    .danger = 0xc01c28,
    .ink = 0x1a222b,
    .faint_ink = 0x525c66,
    .paper = 0xffffff,
    .own_ship = 0xffd21e,
    .padding = 0x77767b,
};

/* After dark, paper is black and ink is grey. The scales keep their hues and their order. */
static const PolPalette dusk = {
    .shallow_sea = 0x234056,
    .deep_sea = 0x1b364c,
    .unknown_sea = 0x4a484b,
    .ice = {0x2b5060, 0x355564, 0x3e5b68, 0x47616c, 0x516670, 0x5a6c74, 0x637278, 0x6d787c,
            0x777d80, 0x808384},
    .effort = {0x787c54, 0x65734d, 0x536b47, 0x436140, 0x35583a, 0x294e33, 0x1e442d, 0x173a27,
               0x133021, 0x11261c},
    .waves = {0x595e73, 0x54546e, 0x4e4a69, 0x484162, 0x43385a, 0x3d2f52, 0x382649, 0x331e40,
              0x2e1636, 0x290d2c},
    .depth = {0x204a54, 0x1d4552, 0x1a3f50, 0x173a4d, 0x14364a, 0x123047, 0x102c43, 0x0e273f,
              0x0c223b, 0x0a1e37},
    .rio = {0x426662, 0x5e746d, 0x798077, 0x806927, 0x662d26},
    .track = 0x38b866,
    .canal = 0x62aecb,
    .zone = 0x9a6ae0,
    .shoal = 0x537268,
    .shoal_dots = 0x0f3028,
    .safe_water = 0x3a4c5a,
    .unsafe_water = 0x24625c,
    .picture_shade = 0x7c,
    .current = 0xb8a860,
    .avoid = 0xd0741e,
    .overlay = 0x3c9a5c,
    .closed_ice = 0x8a2414,
    .closed_unknown = 0xa8a4ac,
    .land = 0x5c5030,
    .ice_shelf = 0x79776f,
    .shoreline = 0x9a8c68,
    .mesh = 0x0a1116,
    .graticule = 0x98a8b8,
    .route = 0xe8509f,
    .alternative = 0xb0a0d8,
    .mesh_optimal = 0xc89428,
    .danger = 0xf0605a,
    .ink = 0xb8bcc0,
    .faint_ink = 0x8e949a,
    .paper = 0x14181d,
    .own_ship = 0xb89a20,
    .padding = 0x2c2c2f,
};

/* No colour has a fifth of the luminance of white, and only thin marks and text come near that. */
static const PolPalette night = {
    .shallow_sea = 0x0c1a2a,
    .deep_sea = 0x07111f,
    .unknown_sea = 0x262427,
    .ice = {0x172b34, 0x1c2e36, 0x213138, 0x26343a, 0x2b373c, 0x303a3e, 0x353d41, 0x3b4043,
            0x404345, 0x454647},
    .effort = {0x41432d, 0x363e2a, 0x2d3926, 0x243422, 0x1c2f1f, 0x162a1b, 0x102518, 0x0c1f15,
               0x0a1a12, 0x09150f},
    .waves = {0x30323e, 0x2d2d3b, 0x2a2838, 0x272335, 0x241e31, 0x21192c, 0x1e1527, 0x1b1022,
              0x190c1d, 0x160718},
    .depth = {0x11282d, 0x10252c, 0x0e222b, 0x0d1f29, 0x0b1d28, 0x0a1a26, 0x081824, 0x071522,
              0x061220, 0x06101d},
    .rio = {0x243735, 0x323f3b, 0x414540, 0x453815, 0x371815},
    .track = 0x248044,
    .canal = 0x407890,
    .zone = 0x6a44a0,
    .shoal = 0x2d3e38,
    .shoal_dots = 0x081a15,
    .safe_water = 0x141e28,
    .unsafe_water = 0x143a36,
    .picture_shade = 0xbc,
    .current = 0x787040,
    .avoid = 0x965416,
    .overlay = 0x2c6e42,
    .closed_ice = 0xd83010,
    .closed_unknown = 0x807880,
    .land = 0x33290f,
    .ice_shelf = 0x3d382a,
    .shoreline = 0x665a3c,
    .mesh = 0x56606a,
    .graticule = 0x56606a,
    .route = 0xa8307a,
    .alternative = 0x6a5c90,
    .mesh_optimal = 0x8c6a1c,
    .danger = 0xb04038,
    .ink = 0x7c7872,
    .faint_ink = 0x66625e,
    .paper = 0x030405,
    .own_ship = 0x806a10,
    .padding = 0x121213,
};

static const cairo_user_data_key_t palette_key;

const PolPalette *
pol_palette_get(void)
{
  return &day;
}

const PolPalette *
pol_palette_for(PolLight light)
{
  static const PolPalette *const palettes[POL_N_LIGHTS] = {&day, &dusk, &night};

  return palettes[light];
}

void
pol_palette_attach(const PolPalette *palette, cairo_t *cr)
{
  cairo_set_user_data(cr, &palette_key, (gpointer)palette, NULL);
}

const PolPalette *
pol_palette_of(cairo_t *cr)
{
  const PolPalette *palette = cairo_get_user_data(cr, &palette_key);

  return palette != NULL ? palette : &day;
}

void
pol_set_colour(cairo_t *cr, PolColour colour, double alpha)
{
  cairo_set_source_rgba(cr, (colour >> 16 & 0xff) / 255.0, (colour >> 8 & 0xff) / 255.0,
                        (colour & 0xff) / 255.0, alpha);
}
