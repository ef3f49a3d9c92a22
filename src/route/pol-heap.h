/* A priority queue of numbers. Equal keys come out in the numbers' order, so searches repeat. */
#pragma once

#include <glib.h>

/* Starts empty when zeroed. */
typedef struct {
  guint64 *entries; /* the key's bits above the number; a binary heap from index 1 */
  gsize size;
  gsize room;
} PolHeap;

typedef union {
  float key;
  guint32 bits; /* these sort as the keys do, since no key is negative */
} PolHeapKey;

static inline void
pol_heap_clear(PolHeap *heap)
{
  g_free(heap->entries);
  *heap = (PolHeap){0};
}

static inline void
pol_heap_place(PolHeap *heap, gsize hole, guint64 entry)
{
  for (; hole > 1 && heap->entries[hole / 2] > entry; hole /= 2)
    heap->entries[hole] = heap->entries[hole / 2];
  heap->entries[hole] = entry;
}

static inline void
pol_heap_push(PolHeap *heap, float key, guint32 number)
{
  if (heap->size + 1 >= heap->room) {
    heap->room = 2 * heap->size + 256;
    heap->entries = g_renew(guint64, heap->entries, heap->room);
  }
  pol_heap_place(heap, ++heap->size, (guint64)(PolHeapKey){.key = key}.bits << 32 | number);
}

/* The number that would come out next, or 0. */
static inline guint32
pol_heap_peek(const PolHeap *heap)
{
  return heap->size > 0 ? (guint32)heap->entries[1] : 0;
}

/* FALSE if it is empty. */
static inline gboolean
pol_heap_pop(PolHeap *heap, float *key, guint32 *number)
{
  guint64 *entries = heap->entries;
  gsize hole = 1;

  if (heap->size == 0)
    return FALSE;
  *key = (PolHeapKey){.bits = entries[1] >> 32}.key;
  *number = (guint32)entries[1];
  /* Sinking the hole to the bottom first needs no branch that the processor could mispredict. */
  for (gsize child = 2; child < heap->size; child = 2 * hole) {
    child += entries[child + 1] < entries[child];
    entries[hole] = entries[child];
    hole = child;
  }
  pol_heap_place(heap, hole, entries[heap->size--]);
  return TRUE;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PolHeap, pol_heap_clear)
