#include "app/pol-bleed.h"

struct _PolBleed {
  GObject parent_instance;
  GdkTexture *texture;
  double rim;
};

static void
pol_bleed_snapshot(GdkPaintable *paintable, GdkSnapshot *snapshot, double width, double height)
{
  PolBleed *self = POL_BLEED(paintable);
  graphene_rect_t bounds = GRAPHENE_RECT_INIT(0, 0, (float)width, (float)height);

  graphene_rect_inset(&bounds, (float)(-self->rim * width), (float)(-self->rim * height));
  gtk_snapshot_append_texture(snapshot, self->texture, &bounds);
}

static void
paintable_init(GdkPaintableInterface *interface)
{
  interface->snapshot = pol_bleed_snapshot;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(PolBleed, pol_bleed, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(GDK_TYPE_PAINTABLE, paintable_init))

static void
pol_bleed_finalize(GObject *object)
{
  g_object_unref(POL_BLEED(object)->texture);
  G_OBJECT_CLASS(pol_bleed_parent_class)->finalize(object);
}

static void
pol_bleed_class_init(PolBleedClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = pol_bleed_finalize;
}

static void
pol_bleed_init(PolBleed *self)
{
}

GdkPaintable *
pol_bleed_new(GdkTexture *texture, double rim)
{
  PolBleed *self = g_object_new(POL_TYPE_BLEED, NULL);

  self->texture = g_object_ref(texture);
  self->rim = rim;
  return GDK_PAINTABLE(self);
}
