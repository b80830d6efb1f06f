/* Puts a T42 stream into a DVB transport stream on PID 1068 with libzvbi: dvb-mux <in.t42 >out.ts */
#include <libzvbi.h>
#include <stdio.h>

enum { PID = 1068, PACKET = 42, LINES = 16, FIRST_LINE = 7, FRAME_TICKS = 3600 };

static vbi_bool put(vbi_dvb_mux *mux, void *file, const uint8_t *packet, unsigned int size) {
  (void)mux;
  return fwrite(packet, size, 1, file) == 1;
}

int main(void) {
  vbi_dvb_mux *mux = vbi_dvb_ts_mux_new(PID, put, stdout);
  for (int64_t time = 0;; time += FRAME_TICKS) {
    vbi_sliced lines[LINES];
    int filled = 0;
    for (; filled < LINES && fread(lines[filled].data, PACKET, 1, stdin); filled++) {
      lines[filled].id = VBI_SLICED_TELETEXT_B;
      lines[filled].line = FIRST_LINE + filled;
    }
    if (!filled) return 0;
    if (!vbi_dvb_mux_feed(mux, lines, filled, VBI_SLICED_TELETEXT_B, NULL, NULL, time)) return 1;
  }
}
