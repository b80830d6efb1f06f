/* libzvbi decodes a T42 file from standard input, then formats each subpage once at Level 1.5. */
#include <libzvbi.h>
#include <stdio.h>
#include <string.h>

enum { PACKET = 42, LINES = 16, PAGES = 0x900, SUBCODES = 0x4000 };
static unsigned char seen[PAGES][SUBCODES / 8];

static void on_page(vbi_event *event, void *unused) {
  int subcode = event->ev.ttx_page.subno % SUBCODES;
  seen[event->ev.ttx_page.pgno][subcode / 8] |= 1 << subcode % 8;
}

int main(void) {
  static vbi_page page;
  vbi_decoder *decoder = vbi_decoder_new();
  vbi_event_handler_register(decoder, VBI_EVENT_TTX_PAGE, on_page, NULL);
  uint8_t field[LINES][PACKET];
  vbi_sliced lines[LINES];
  double time = 1;
  for (int count; (count = fread(field, PACKET, LINES, stdin));) {
    for (int i = 0; i < count; i++) {
      lines[i].id = VBI_SLICED_TELETEXT_B;
      lines[i].line = 7 + i;
      memcpy(lines[i].data, field[i], PACKET);
    }
    vbi_decode(decoder, lines, count, time += 0.04);
  }
  int formatted = 0;
  for (int number = 0x100; number < PAGES; number++)
    for (int subcode = 0; subcode < SUBCODES; subcode++) {
      if (!seen[number][subcode / 8]) subcode += 7;
      else if (seen[number][subcode / 8] >> subcode % 8 & 1)
        formatted += vbi_fetch_vt_page(decoder, &page, number, subcode, VBI_WST_LEVEL_1p5, 25, FALSE);
    }
  printf("%d subpages\n", formatted);
}
