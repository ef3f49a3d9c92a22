#include "io/text/pol-text-stream.h"

#define BUFFER_BYTES 4096
#define LEAST_WIPED_BYTES 64

/* Takes over @source. */
static GBufferedInputStream *
buffer(GInputStream *source, GCancellable *cancellable, GError **error)
{
  g_autoptr(GBufferedInputStream) stream =
      G_BUFFERED_INPUT_STREAM(g_buffered_input_stream_new_sized(source, BUFFER_BYTES));

  g_object_unref(source);
  if (g_buffered_input_stream_fill(stream, -1, cancellable, error) < 0)
    return NULL;
  return g_steal_pointer(&stream);
}

/* Takes over @source and @converter. */
static GBufferedInputStream *
convert(GBufferedInputStream *source, gpointer converter, GCancellable *cancellable, GError **error)
{
  g_autoptr(GInputStream) plain = G_INPUT_STREAM(source);
  g_autoptr(GConverter) owned = converter;

  return owned != NULL ? buffer(g_converter_input_stream_new(plain, owned), cancellable, error)
                       : NULL;
}

static gboolean
starts_with(GBufferedInputStream *stream, const char *mark)
{
  gsize size;
  const void *start = g_buffered_input_stream_peek_buffer(stream, &size);

  return size >= strlen(mark) && memcmp(start, mark, strlen(mark)) == 0;
}

/* Without a mark, UTF-16 shows in the zero beside each Latin letter. */
static const char *
find_wide_charset(GBufferedInputStream *stream)
{
  gsize size;
  const char *start = g_buffered_input_stream_peek_buffer(stream, &size);

  if (size < 4)
    return NULL;
  if (starts_with(stream, "\xFF\xFE") || (start[0] && !start[1] && start[2] && !start[3]))
    return "UTF-16LE";
  if (starts_with(stream, "\xFE\xFF") || (!start[0] && start[1] && !start[2] && start[3]))
    return "UTF-16BE";
  return NULL;
}

GBufferedInputStream *
pol_text_stream_open(const char *path, GCancellable *cancellable, GError **error)
{
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
  /* The local file system is named so that no desktop service is started to read a file. */
  g_autoptr(GFile) file = g_vfs_get_file_for_path(g_vfs_get_local(), absolute);
  GFileInputStream *raw = g_file_read(file, cancellable, error);

  return raw != NULL ? pol_text_stream_wrap(G_INPUT_STREAM(raw), cancellable, error) : NULL;
}

GBufferedInputStream *
pol_text_stream_wrap(GInputStream *source, GCancellable *cancellable, GError **error)
{
  GBufferedInputStream *stream = buffer(source, cancellable, error);
  const char *charset;

  if (stream != NULL && starts_with(stream, "\x1F\x8B"))
    stream =
        convert(stream, g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP), cancellable, error);
  charset = stream != NULL ? find_wide_charset(stream) : NULL;
  if (charset != NULL)
    stream = convert(stream, g_charset_converter_new("UTF-8", charset, error), cancellable, error);
  if (stream != NULL && starts_with(stream, "\xEF\xBB\xBF"))
    g_input_stream_skip(G_INPUT_STREAM(stream), 3, NULL, NULL);
  return stream;
}

char *
pol_text_decode(const char *bytes, gboolean *guessed)
{
  char *text;

  if (g_utf8_validate(bytes, -1, NULL))
    return g_strdup(bytes);
  if (guessed != NULL)
    *guessed = TRUE;
  text = g_convert(bytes, -1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
  return text != NULL ? text : g_utf8_make_valid(bytes, -1);
}

gboolean
pol_text_is_wiped(const char *bytes, gsize size)
{
  const char *zero = memchr(bytes, 0, size);

  for (const char *at = bytes; zero != NULL && at < zero; at++)
    if (g_ascii_iscntrl(*at) && !g_ascii_isspace(*at))
      return FALSE;
  for (const char *at = zero; zero != NULL && at < MIN(zero + LEAST_WIPED_BYTES, bytes + size);
       at++)
    if (*at != 0)
      return FALSE;
  return zero != NULL;
}
