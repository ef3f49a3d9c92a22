#include "render/pol-base.h"

#include "render/pol-arrows.h"
#include "render/pol-nautical.h"
#include "render/pol-pictures.h"
#include "render/pol-render.h"
#include "render/pol-ways.h"

void
pol_render_base(cairo_t *cr, const PolView *view, const PolScene *scene)
{
  PolScene shown = *scene;

  shown.show = pol_scene_get_shown(scene);
  if (view->width <= 0 || view->height <= 0)
    return;
  cairo_save(cr);
  cairo_new_path(cr);
  cairo_rectangle(cr, 0, 0, view->width, view->height);
  cairo_clip(cr);
  pol_paint_water(cr, view, &shown);
  pol_paint_pictures(cr, view, &shown);
  pol_paint_nautical(cr, view, &shown);
  pol_paint_arrows(cr, view, &shown);
  pol_paint_areas(cr, view, &shown);
  if (scene->coast != NULL)
    pol_paint_land(cr, view, scene->coast, scene->given != NULL);
  pol_paint_ways(cr, view, scene);
  cairo_restore(cr);
}
