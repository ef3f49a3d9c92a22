/* libFuzzer's way in. POLYNYA_FUZZ names the target. */
#include <stdio.h>

#include "fuzz/pol-fuzz-targets.h"

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size);

int
LLVMFuzzerTestOneInput(const guint8 *data, size_t size)
{
  g_autoptr(GBytes) bytes = g_bytes_new_static(data, size);
  const PolFuzzTarget *target;

  for (guint i = 0; (target = pol_fuzz_get_target(i)) != NULL; i++) {
    if (g_strcmp0(target->name, g_getenv("POLYNYA_FUZZ")) == 0) {
      target->parse(bytes);
      return 0;
    }
  }
  puts("Set POLYNYA_FUZZ to one of:");
  for (guint i = 0; (target = pol_fuzz_get_target(i)) != NULL; i++)
    puts(target->name);
  exit(2);
}
