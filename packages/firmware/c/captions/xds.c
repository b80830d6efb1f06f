/* Captions and other packets may interrupt a packet, so each kind is put together in a place of its own. */
#include "xds.h"

#include <stddef.h>

/* A class has an odd code that starts a packet, and the even one after it continues a packet. */
enum { CURRENT = 0x01, CHANNEL = 0x05, MISCELLANEOUS = 0x07 };
#define CHECKSUM_BITS 0x7f

typedef struct {
  uint8_t start, type, offset, size;
} Kind;

#define KIND_COUNT 4
static const Kind KINDS[KIND_COUNT] = {
    {CURRENT, 3, offsetof(XdsFacts, programme), XDS_NAME_LENGTH},
    {CURRENT, 5, offsetof(XdsFacts, rating), 2},
    {CHANNEL, 1, offsetof(XdsFacts, network), XDS_NAME_LENGTH},
    {MISCELLANEOUS, 1, offsetof(XdsFacts, minute), 6},
};

/* Values of `kind`, beside those of the table. */
#define OTHER_PACKET KIND_COUNT
#define NO_PACKET (KIND_COUNT + 1)

/* The length of a packet that has not started, or that is spoilt. */
#define CLOSED 0xff

__xdata XdsFacts xds;
__bit xds_changed;

static __xdata uint8_t unchecked[sizeof xds];
static __xdata uint8_t lengths[KIND_COUNT];
static __xdata uint8_t sums[KIND_COUNT];
static uint8_t kind;

static void open_packet(uint8_t code, uint8_t type) {
  uint8_t start = code - 1 | 1;
  for (kind = 0; kind < KIND_COUNT; kind++) {
    if (KINDS[kind].start != start || KINDS[kind].type != type) continue;
    if (code == start) {
      lengths[kind] = 0;
      sums[kind] = code + type;
    }
    return;
  }
}

static void add(uint8_t code) {
  uint8_t length = lengths[kind];
  if (!code) return;
  if (length < KINDS[kind].size) {
    unchecked[(uint8_t)(KINDS[kind].offset + length)] = code;
    lengths[kind]++;
    sums[kind] += code;
  } else {
    lengths[kind] = CLOSED;
  }
}

static void accept_packet(void) {
  uint8_t at = KINDS[kind].offset;
  uint8_t end = at + lengths[kind];
  for (uint8_t left = KINDS[kind].size; left; left--, at++) {
    uint8_t code = at < end ? unchecked[at] : 0;
    uint8_t __xdata *fact = (uint8_t __xdata *)&xds + at;
    if (*fact != code) xds_changed = 1;
    *fact = code;
  }
}

static void close_packet(uint8_t checksum) {
  if (lengths[kind] != CLOSED && !(sums[kind] + XDS_END + checksum & CHECKSUM_BITS)) accept_packet();
  lengths[kind] = CLOSED;
}

void xds_forget(void) {
  for (uint8_t at = 0; at < sizeof xds; at++) ((uint8_t __xdata *)&xds)[at] = 0;
  for (kind = 0; kind < KIND_COUNT; kind++) lengths[kind] = CLOSED;
  kind = NO_PACKET;
}

bool xds_take(uint8_t first, uint8_t second, bool good_parity) {
  __bit opens = first && first < XDS_END;
  if (opens) open_packet(first, second);
  else if (first > XDS_END && first < ' ') kind = NO_PACKET;
  if (kind == NO_PACKET) return first == XDS_END;

  if (kind != OTHER_PACKET) {
    if (!good_parity) lengths[kind] = CLOSED;
    if (first == XDS_END) {
      close_packet(second);
    } else if (!opens) {
      add(first);
      add(second);
    }
  }
  if (first == XDS_END) kind = NO_PACKET;
  return true;
}
