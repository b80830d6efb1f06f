/* Sorts the pairs of bytes: parity, codes that are sent twice, fields, channels, and captions from text from XDS. */
#include "captions.h"

#include "cc_chip.h"
#include "cc_commands.h"
#include "cc_screen.h"
#include "xds.h"
#include "xds_panel.h"

#define WITHOUT_PARITY 0x7f
#define SOLID_BLOCK 0x7f
#define FIRST_CODE 0x10
#define SECOND_CHANNEL 0x08

/* Bits of a service's number. */
#define ON_SECOND_CHANNEL 1
#define IN_FIELD_2 2
#define IS_TEXT 4

#define STARTS_TEXT(command) ((command) == TR || (command) == RTD)
#define STARTS_CAPTIONS(command) \
  ((command) == RCL || (command) == RDC || (command) == EOC || (command) >= RU2 && (command) <= RU4)

/* Captions are erased when their line has been missing for this many frames. */
#define LOSS_FRAMES 45

const char SERVICE_NAMES[SERVICE_COUNT][4] = {"CC1", "CC2", "CC3", "CC4", "T1", "T2", "T3", "T4", "XDS", "Off"};

__xdata struct CcQueue cc_queue;
volatile uint8_t cc_queue_end;
static uint8_t queue_start;

static uint8_t service = SERVICE_OFF;
static uint8_t missing_frames;

/* A bit for each of CC1 to TEXT4. */
static __xdata uint8_t services_heard;

/* The pair in hand, without its parity bits. */
static uint8_t first, second;
static __bit first_is_good, second_is_good;

/* The code in the frame before, which this frame may repeat. Its second byte is 0 when there was none. */
static uint8_t last_first, last_second;

/* Whether the last code was for the service's channel, and whether that channel is now sending text. */
static __bit on_our_channel, sending_text;

/* XDS belongs in field 2. Where a caption file has put it in field 1, it is passed over. */
static __bit in_stray_packet;

/* The 80C51 keeps the parity of its accumulator in the P flag. */
static __bit has_odd_parity(uint8_t byte) __naked {
  (void)byte;
  __asm__("mov a, dpl\n mov c, p\n ret");
}

static bool is_wanted(void) {
  return on_our_channel && !in_stray_packet && sending_text == (__bit)(service & IS_TEXT);
}

static void take_code(void) {
  in_stray_packet = 0;
  on_our_channel = (__bit)(first & SECOND_CHANNEL) == (__bit)(service & ON_SECOND_CHANNEL);
  if (!on_our_channel) return;
  first &= ~SECOND_CHANNEL;

  if (CC_IS_COMMAND(first, second)) {
    if (STARTS_TEXT(second)) sending_text = 1;
    else if (STARTS_CAPTIONS(second)) sending_text = 0;
    /* The two erasures are for the captions, even amid text. */
    if (second == EDM || second == ENM) {
      if (!(service & IS_TEXT)) cc_code(first, second);
      return;
    }
  }
  if (is_wanted()) cc_code(first, second);
}

static void take_characters(void) {
  if (!is_wanted()) return;
  if (!first_is_good) cc_character(SOLID_BLOCK);
  else if (first >= ' ') cc_character(first);
  if (second >= ' ') cc_character(second_is_good ? second : SOLID_BLOCK);
}

static void take_pair(void) {
  __bit repeats = last_second && second == last_second && (first == last_first || !first_is_good);
  last_second = 0;
  if (repeats || !first && !second) return;

  if (first == XDS_END) {
    in_stray_packet = 0;
  } else if (first < FIRST_CODE || first >= ' ') {
    if (first && first < XDS_END && second < ' ' && first_is_good) in_stray_packet = 1;
    take_characters();
  } else if (second_is_good && second >= ' ') {
    if (!first_is_good) {
      take_characters();
      return;
    }
    last_first = first;
    last_second = second;
    take_code();
  }
}

static void note_service(__bit in_field_2) {
  uint8_t number = first & SECOND_CHANNEL ? ON_SECOND_CHANNEL : 0;
  if (in_field_2) number |= IN_FIELD_2;
  if (STARTS_TEXT(second)) number |= IS_TEXT;
  else if (!STARTS_CAPTIONS(second)) return;
  services_heard |= 1 << number;
}

static bool is_heard(uint8_t number) {
  if (number == SERVICE_XDS) return xds.programme[0] || xds.network[0] || xds.rating[1] || xds.year;
  return services_heard & (uint8_t)(1 << number);
}

static void take_field(__bit in_field_2) {
  __bit missing = !first && !second;
  first_is_good = has_odd_parity(first) || !first;
  second_is_good = has_odd_parity(second);
  first &= WITHOUT_PARITY;
  second &= WITHOUT_PARITY;

  if (CC_IS_COMMAND(first & ~SECOND_CHANNEL, second) && first_is_good && second_is_good) note_service(in_field_2);
  if (in_field_2 && (first || second) && xds_take(first, second, first_is_good && second_is_good)) first = second = 0;
  if (service >= SERVICE_XDS || in_field_2 != (__bit)(service & IN_FIELD_2)) return;

  if (!missing) missing_frames = 0;
  else if (missing_frames < LOSS_FRAMES && ++missing_frames == LOSS_FRAMES) cc_code(CC_COMMAND, EDM);
  take_pair();
}

void captions_start(void) {
  service = SERVICE_OFF;
  cc_reset(false);
  captions_forget();
  cc_chip_listen(true);
}

void captions_forget(void) {
  xds_forget();
  services_heard = 0;
  queue_start = cc_queue_end;
}

uint8_t captions_service_after(uint8_t number) {
  if (number == SERVICE_OFF) return CC1;
  do number++;
  while (number != SERVICE_OFF && !is_heard(number));
  return number;
}

void captions_show(uint8_t chosen) {
  service = chosen;
  last_second = 0;
  on_our_channel = !(service & ON_SECOND_CHANNEL);
  sending_text = in_stray_packet = 0;
  cc_reset(service & IS_TEXT);
  xds_changed = 1;
}

void captions_stop(void) {
  cc_chip_listen(false);
  captions_show(SERVICE_OFF);
}

void captions_tick(void) {
  cc_screen_tick();
  if (service == SERVICE_XDS) xds_panel_tick();
  while (queue_start != cc_queue_end) {
    first = cc_queue.first[queue_start];
    second = cc_queue.second[queue_start];
    take_field(cc_queue.in_field_2[queue_start]);
    queue_start = queue_start + 1 & CC_QUEUE_LENGTH - 1;
  }
}
