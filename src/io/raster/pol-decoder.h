/* Child processes in which files are decoded, so that a library that crashes or hangs on a damaged
 * one takes nothing else with it. A process with threads cannot safely fork, so a parent for them
 * all is forked at the start. */
#pragma once

#include <gio/gio.h>

/* One end of the connection to a child. One thread at a time may use it. */
typedef struct _PolDecoder PolDecoder;

/* Runs in each child, until the connection fails. */
typedef void (*PolServeFunc)(PolDecoder *decoder);

/* Call it once, before any thread is started. A child that is silent for @patience_s has hung. */
void pol_decoders_start(PolServeFunc serve, int patience_s);

/* An idle child, or a new one. NULL if none can be had. @cancellable ends any wait for it. */
PolDecoder *pol_decoder_take(GCancellable *cancellable);

/* Keeps the child for the next file, unless it has failed. */
void pol_decoder_release(PolDecoder *decoder);

/* After either has failed, or pol_decoder_fail() has been called, both always do. */
gboolean pol_decoder_send(PolDecoder *decoder, const void *data, gsize size);
gboolean pol_decoder_receive(PolDecoder *decoder, void *data, gsize size);
void pol_decoder_fail(PolDecoder *decoder);
