#include "teletext.h"

#include "alphabets.h"
#include "cache.h"
#include "display.h"
#include "drivers/keys.h"
#include "drivers/osd.h"
#include "drivers/tick.h"
#include "label.h"
#include "pages.h"

#define FIRST_PAGE 0x100
#define LAST_PAGE 0x899
#define SUBTITLE_PAGE 0x888
#define PAGE_DIGITS 3
#define SUBCODE_DIGITS 4
#define LAST_SUBPAGE 0x79

#define WATCH_TICKS TICKS(100)
#define PREFETCH_TICKS TICKS(1000)
#define TYPING_TICKS TICKS(5000)

/* Values of TXT5, and of TXT6, which takes its place on newsflash and subtitle pages (Table 24). */
#define PICTURE (TXT5_PICTURE_ON_OUT | TXT5_PICTURE_ON_IN)
#define FULL_TEXT (TXT5_TEXT_OUT | TXT5_TEXT_IN | TXT5_BKGND_OUT | TXT5_BKGND_IN)
#define MIXED (TXT5_TEXT_OUT | TXT5_TEXT_IN | TXT5_COR_OUT | TXT5_COR_IN | PICTURE)
#define BOXES (TXT5_TEXT_IN | TXT5_BKGND_IN | TXT5_PICTURE_ON_OUT)

#define ALL_BOXES (TXT7_BOX_ON_0 | TXT7_BOX_ON_1_23 | TXT7_BOX_ON_24)

static __idata uint16_t page;
static __idata uint16_t previous_page;
static __idata uint16_t subcode;
static uint8_t block;
static __bit found;
static __bit held;
static __bit mixed;
static __bit hidden;

/* The number that the viewer is typing. */
static __idata uint16_t typed;
static __idata uint8_t typed_digits;
static __bit typing_subcode;

static __idata uint8_t watch_ticks;
static __idata uint8_t prefetch_ticks;
static __idata uint8_t typing_ticks;

/* Counting in page numbers, whose hexadecimal digits are read as decimal ones. */
static uint16_t number_after(uint16_t number) {
  if ((uint8_t)number >= 0x99) return (number | 0xff) + 1;
  return (number & 0xf) >= 9 ? (number | 0xf) + 1 : number + 1;
}

static uint16_t number_before(uint16_t number) {
  if ((uint8_t)number == 0) return number - 0x100 + 0x99;
  return (number & 0xf) == 0 ? number - 0x10 + 9 : number - 1;
}

static uint16_t page_after(void) {
  return page >= LAST_PAGE ? FIRST_PAGE : number_after(page);
}

static uint16_t page_before(void) {
  return page == FIRST_PAGE ? LAST_PAGE : number_before(page);
}

static uint16_t index_page(void) {
  uint16_t link = page_link(block, page, LINK_INDEX);
  return link == NO_PAGE ? FIRST_PAGE : link;
}

static void prefetch(void) {
  prefetch_ticks = PREFETCH_TICKS;
  if (!HAS_TEN_PAGES) return;
  for (uint8_t link = LINK_RED; link <= LINK_BLUE; link++) cache.likely[link] = page_link(block, page, link);
  cache.likely[4] = page;
  cache.likely[5] = page_after();
  cache.likely[6] = page_before();
  cache.likely[7] = index_page();
  cache_prefetch();
}

static void draw_label(void) {
  __bit typing = typing_subcode || typed_digits;
  __bit subpage = typing ? typing_subcode : subcode != ANY_SUBCODE;
  label.colour = typing ? ALPHA_YELLOW : held ? ALPHA_RED : ALPHA_WHITE;
  label.prefix = subpage ? 'S' : 'P';
  label.number = typing ? typed : subpage ? subcode : page;
  label.digits = subpage ? SUBCODE_DIGITS : PAGE_DIGITS;
  label.typed = typing ? typed_digits : label.digits;
  label.symbol = held ? SHAPE_PAUSE : ' ';
  label_draw(block);
}

static void stop_typing(void) {
  typed = 0;
  typed_digits = 0;
  typing_subcode = 0;
  typing_ticks = 0;
}

static void apply_view(void) {
  TXT5 = hidden ? PICTURE : mixed ? MIXED : FULL_TEXT;
  TXT6 = hidden ? PICTURE : BOXES;
  if (mixed) TXT4 |= TXT4_SHADOW_ENABLE;
  else TXT4 &= ~TXT4_SHADOW_ENABLE;
}

/* Lets the page change with the broadcast again, after hold or the choice of one subpage. */
static void resume(void) {
  if (held || subcode != ANY_SUBCODE) page_follow(block, page, ANY_SUBCODE);
  held = 0;
  subcode = ANY_SUBCODE;
}

/* Leaves the page's block as it would be had nobody looked at it. */
static void leave_page(void) {
  stop_typing();
  resume();
  draw_label();
}

static void enter_page(uint16_t number) {
  page = number;
  block = cache_open(page);
  found = page_found(block);
  alphabet_follow(page_language(block));
  draw_label();
  TXT7 = ALL_BOXES;
  DISABLE_HEADER_ROLL = 1;
  TXT14 = block;
  page_roll_headers(block);
  prefetch();
}

static void go_to(uint16_t number) {
  if (number == NO_PAGE) return;
  leave_page();
  if (number != page) previous_page = page;
  enter_page(number);
}

static void choose_subpage(uint16_t number) {
  stop_typing();
  held = 0;
  subcode = number;
  bool on_display = page_found(block) && page_subcode(block) == subcode;
  if (on_display) page_follow(block, page, subcode);
  else page_request(block, page, subcode);
}

static void step_subpage(bool forwards) {
  uint16_t now = subcode == ANY_SUBCODE ? page_subcode(block) : subcode;
  /* A page that has no subpages has subcode 0. */
  if (now == 0) return;
  if (forwards) choose_subpage(now < LAST_SUBPAGE ? number_after(now) : now);
  else choose_subpage(now > 1 ? number_before(now) : now);
}

static void type_digit(uint8_t digit) {
  /* The highest that each digit of a subcode can be; a magazine is from 1 to 8. */
  static const uint8_t HIGHEST[SUBCODE_DIGITS] = {3, 9, 7, 9};
  if (typing_subcode ? digit > HIGHEST[typed_digits] : typed_digits == 0 && (digit < 1 || digit > 8)) return;
  typed = typed << 4 | digit;
  typed_digits++;
  typing_ticks = TYPING_TICKS;
  if (typing_subcode && typed_digits == SUBCODE_DIGITS) choose_subpage(typed);
  if (!typing_subcode && typed_digits == PAGE_DIGITS) go_to(typed);
}

static void toggle_subpage(void) {
  __bit starts = !typing_subcode && subcode == ANY_SUBCODE;
  stop_typing();
  if (starts) {
    typing_subcode = 1;
    typing_ticks = TYPING_TICKS;
  } else {
    resume();
  }
}

static void toggle_hold(void) {
  if (held) {
    resume();
  } else if (page_found(block)) {
    page_follow(block, page, NO_SUBCODE);
    held = 1;
  }
}

/* The top half, the bottom half, and the whole page again. */
static void step_size(void) {
  if (!(TXT7 & TXT7_DOUBLE_HEIGHT)) TXT7 |= TXT7_DOUBLE_HEIGHT;
  else if (!(TXT7 & TXT7_BOTTOM_TOP)) TXT7 |= TXT7_BOTTOM_TOP;
  else TXT7 &= ~(TXT7_DOUBLE_HEIGHT | TXT7_BOTTOM_TOP);
}

static void hide(void) {
  hidden = 1;
  page_acknowledge_update(block);
}

/* Follows what the chip has stored. A hidden page comes back when it arrives, and a newsflash when it has news. */
static void watch(void) {
  __bit was_found = found;
  watch_ticks = WATCH_TICKS;
  page_roll_headers(block);
  found = page_found(block);
  if (!found) return;

  alphabet_follow(page_language(block));
  /* Links come after the header, so they are given a moment. */
  if (!was_found) prefetch_ticks = 2 * WATCH_TICKS;
  if (hidden && (!was_found || !(~page_flags(block) & (PAGE_NEWSFLASH | PAGE_UPDATED)))) {
    hidden = 0;
    apply_view();
  }
}

static void open(uint16_t number, bool hidden_until_found) {
  /* Block 0 still holds the menus, which would make a poor page. */
  TXT5 = TXT6 = PICTURE;
  page_clear(0);
  display_for_teletext();
  previous_page = NO_PAGE;
  enter_page(number);
  mixed = 0;
  hidden = hidden_until_found && !found;
  apply_view();
  watch_ticks = WATCH_TICKS;
}

void teletext_init(void) {
  while (PAGE_CLEARING) continue;
  /* The Fastext prompts are stored as row 24 of each page. */
  TXT0 = TXT0_X24_POSN | TXT0_DISABLE_HEADER_ROLL;
  subcode = ANY_SUBCODE;
}

void teletext_new_channel(void) {
  if (!HAS_TEN_PAGES) return;
  cache_clear();
  cache_open(FIRST_PAGE);
}

void teletext_open(void) {
  open(FIRST_PAGE, false);
}

void teletext_open_subtitles(void) {
  open(SUBTITLE_PAGE, true);
}

void teletext_close(void) {
  leave_page();
  DISABLE_HEADER_ROLL = 1;
  if (HAS_TEN_PAGES) cache_open(FIRST_PAGE);
  else page_clear(0);
}

void teletext_key(uint8_t key) {
  __bit was_hidden = hidden;
  hidden = 0;
  switch (key) {
    case KEY_CHANNEL_UP:
    case KEY_UP: go_to(page_after()); break;
    case KEY_CHANNEL_DOWN:
    case KEY_DOWN: go_to(page_before()); break;
    case KEY_RED: go_to(page_link(block, page, LINK_RED)); break;
    case KEY_GREEN: go_to(page_link(block, page, LINK_GREEN)); break;
    case KEY_YELLOW: go_to(page_link(block, page, LINK_YELLOW)); break;
    case KEY_BLUE: go_to(page_link(block, page, LINK_BLUE)); break;
    case KEY_INDEX: go_to(index_page()); break;
    case KEY_PREVIOUS: go_to(previous_page); break;
    case KEY_LEFT: step_subpage(false); break;
    case KEY_RIGHT: step_subpage(true); break;
    case KEY_SUBPAGE: toggle_subpage(); break;
    case KEY_HOLD: toggle_hold(); break;
    case KEY_SIZE: step_size(); break;
    case KEY_REVEAL: TXT7 ^= TXT7_REVEAL; break;
    case KEY_MIX: mixed = !mixed; break;
    case KEY_CANCEL:
      if (!was_hidden) hide();
      break;
    default:
      if (IS_DIGIT(key)) type_digit(key);
  }
  page_roll_headers(block);
  draw_label();
  apply_view();
}

void teletext_tick(void) {
  if (--watch_ticks == 0) watch();
  if (--prefetch_ticks == 0) prefetch();
  if (typing_ticks && --typing_ticks == 0) {
    stop_typing();
    draw_label();
  }
}
