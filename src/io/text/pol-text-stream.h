/* Text files, however they were saved. */
#pragma once

#include <gio/gio.h>

/* The text at @path, unpacked if it is gzipped, as UTF-8 if it was UTF-16, and without a byte-order
 * mark. Other bytes pass as they are. Some are already in the buffer, unless there are none. */
GBufferedInputStream *pol_text_stream_open(const char *path, GCancellable *cancellable,
                                           GError **error);

/* The same from @source, which it takes over. */
GBufferedInputStream *pol_text_stream_wrap(GInputStream *source, GCancellable *cancellable,
                                           GError **error);

/* @bytes as UTF-8. If they are not that already they are taken as Windows-1252, and @guessed, which
 * may be NULL, is set. */
char *pol_text_decode(const char *bytes, gboolean *guessed);

/* Whether @bytes are text that runs into zeros, as a broken download leaves it. */
gboolean pol_text_is_wiped(const char *bytes, gsize size);
