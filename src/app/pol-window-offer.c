/* Toasts whose button holds only until the document next changes. */
#include "app/pol-window-private.h"

#define OFFER_S 10
#define SLIDE_MS 600

/* libadwaita 1.2 crashes if a toast is dismissed while it, or the one before, is still sliding. */
typedef struct {
  AdwToast *toast;
  PolDocument *document;
  gint64 still_us; /* when the sliding is over */
  gboolean is_still;
  gboolean is_gone;
} Offer;

static void
offer_free(Offer *offer)
{
  g_signal_handlers_disconnect_by_data(offer->toast, offer);
  g_object_unref(offer->toast);
  g_object_unref(offer->document);
  g_free(offer);
}

static void
on_offer_gone(Offer *offer)
{
  offer->is_gone = TRUE;
}

static void
on_offer_dismissed(AdwToast *toast, PolWindow *self)
{
  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data(self->document, toast);
}

static void
withdraw_offer(AdwToast *toast)
{
  adw_toast_set_action_name(toast, NULL);
}

static gboolean
await_stillness(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  Offer *offer = data;

  if (offer->is_gone)
    return G_SOURCE_REMOVE;
  /* The animations may not have seen this frame yet, so it takes one more. */
  if (!offer->is_still) {
    offer->is_still = gdk_frame_clock_get_frame_time(clock) > offer->still_us;
    return G_SOURCE_CONTINUE;
  }
  if (adw_toast_get_action_name(offer->toast) == NULL)
    adw_toast_dismiss(offer->toast);
  else
    g_signal_connect_object(offer->document, "changed", G_CALLBACK(adw_toast_dismiss), offer->toast,
                            G_CONNECT_SWAPPED);
  return G_SOURCE_REMOVE;
}

void
pol_window_offer(PolWindow *self, const char *text, const char *button, const char *action)
{
  g_autofree char *title = g_markup_escape_text(text, -1);
  AdwToast *toast = adw_toast_new(title);
  Offer *offer = g_new(Offer, 1);

  *offer = (Offer){g_object_ref(toast), g_object_ref(self->document),
                   g_get_monotonic_time() + SLIDE_MS * G_TIME_SPAN_MILLISECOND};
  adw_toast_set_button_label(toast, button);
  adw_toast_set_action_name(toast, action);
  adw_toast_set_priority(toast, ADW_TOAST_PRIORITY_HIGH);
  adw_toast_set_timeout(toast, OFFER_S);
  g_signal_connect_object(self->document, "changed", G_CALLBACK(withdraw_offer), toast,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(toast, "dismissed", G_CALLBACK(on_offer_dismissed), self, 0);
  g_signal_connect_swapped(toast, "dismissed", G_CALLBACK(on_offer_gone), offer);
  gtk_widget_add_tick_callback(GTK_WIDGET(self->toasts), await_stillness, offer,
                               (GDestroyNotify)offer_free);
  adw_toast_overlay_add_toast(self->toasts, toast);
}
