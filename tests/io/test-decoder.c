/* A child that dies or hangs fails its own file, and no other. */
#include <signal.h>
#include <unistd.h>

#include "io/raster/pol-decoder.h"

static void
serve(PolDecoder *decoder)
{
  char order;

  while (pol_decoder_receive(decoder, &order, 1)) {
    if (order == 'd')
      (void)raise(SIGKILL);
    if (order == 'h')
      pause();
    pol_decoder_send(decoder, &(pid_t){getpid()}, sizeof(pid_t));
  }
}

/* The child that answered, or 0. */
static pid_t
ask(char order)
{
  PolDecoder *decoder = pol_decoder_take(NULL);
  pid_t child;

  g_assert_nonnull(decoder);
  if (!pol_decoder_send(decoder, &order, 1) || !pol_decoder_receive(decoder, &child, sizeof child))
    child = 0;
  pol_decoder_release(decoder);
  return child;
}

static void
test_failure(gconstpointer order)
{
  pid_t first = ask('a'), next;

  g_assert_true(first != 0 && first != getpid());
  g_assert_cmpint(ask('a'), ==, first);
  g_assert_cmpint(ask(*(const char *)order), ==, 0);
  next = ask('a');
  g_assert_true(next != 0 && next != first);
}

int
main(int argc, char **argv)
{
  pol_decoders_start(serve, 3);
  g_test_init(&argc, &argv, NULL);
  g_test_add_data_func("/decoder/crash", "d", test_failure);
  g_test_add_data_func("/decoder/hang", "h", test_failure);
  return g_test_run();
}
