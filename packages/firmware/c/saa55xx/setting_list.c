#include <config.h>

#include "drivers/store.h"
#include "set/menu.h"
#include "set/settings.h"
#include "text/alphabets.h"

/* The first layout had the same settings up to the alphabet, and then only the channel. */
enum { EARLIER_CHANNEL = SETTING_ALPHABET + 1, EARLIER_COUNT };

#ifdef WITH_VCHIP
static const char __code *limit_name(uint8_t limit, const char __code *const __code *names) {
  return limit ? names[limit] : "Allow";
}

#define LIMIT_NAMES(system) \
  static const char __code *name_##system(uint8_t limit) { return limit_name(limit, RATING_NAMES[system]); }
LIMIT_NAMES(US_TV)
LIMIT_NAMES(MOVIE)
LIMIT_NAMES(CANADIAN_ENGLISH)
LIMIT_NAMES(CANADIAN_FRENCH)

static const char __code *flag_name(uint8_t blocked) {
  return blocked ? "Block" : "Allow";
}

#define LIMIT(system, name) [SETTING_LIMITS + system] = {name, 0, VCHIP_STRONGEST(system), name_##system}
#define FLAG(flag, name) [SETTING_LIMITS + flag] = {name, 0, 1, flag_name}
#define LAST_ITEM SETTING_ASK_PIN
#else
#define LIMIT(system, name) [SETTING_LIMITS + system] = {"", 0, VCHIP_STRONGEST(system)}
#define FLAG(flag, name) [SETTING_LIMITS + flag] = {"", 0, 1}
#define LAST_ITEM SETTING_SEARCH
#endif

#define PIN_DIGIT(digit) [SETTING_PIN + digit] = {"", 0, 9}

static const char __code *source_name(uint8_t source) {
  return source == SOURCE_AV ? "AV" : "TV";
}

const SettingInfo SETTING_INFO[SETTING_COUNT] = {
    [SETTING_VOLUME] = {"Volume", 24, PWM0_PW0V},
    [SETTING_BRIGHTNESS] = {"Brightness", 32, PWM1_PW1V},
    [SETTING_CONTRAST] = {"Contrast", 32, PWM2_PW2V},
    [SETTING_COLOUR] = {"Colour", 32, PWM3_PW3V},
    [SETTING_TEXT_LEVEL] = {"Text level", RGB_BRIGHTNESS_BRI, RGB_BRIGHTNESS_BRI},
    [SETTING_ALPHABET] = {"Alphabet", 0, ALPHABET_COUNT - 1, alphabet_name},
    [SETTING_SEARCH] = {"Search"},
    [SETTING_ASK_PIN] = {"V-chip PIN"},

    LIMIT(US_TV, "TV rating"),
    LIMIT(MOVIE, "Movies"),
    LIMIT(CANADIAN_ENGLISH, "Canada Eng"),
    LIMIT(CANADIAN_FRENCH, "Canada Fr"),
    FLAG(DIALOGUE, "Dialogue"),
    FLAG(LANGUAGE, "Language"),
    FLAG(SEX, "Sex"),
    FLAG(VIOLENCE, "Violence"),
    [SETTING_NEW_PIN] = {"New PIN"},

    PIN_DIGIT(0),
    PIN_DIGIT(1),
    PIN_DIGIT(2),
    PIN_DIGIT(3),
    [SETTING_SOURCE] = {"Source", SOURCE_TUNER, SOURCE_COUNT - 1, source_name},
    [SETTING_CHANNEL] = {"Programme", 0, CHANNEL_COUNT - 1},
};

const MenuPage MENU_PAGE_INFO[] = {
    [PAGE_SETTINGS] = {"Settings", SETTING_VOLUME, LAST_ITEM, PAGE_SETTINGS, PAGE_SETTINGS},
    [PAGE_VCHIP] = {"V-chip: block from", SETTING_LIMITS, SETTING_NEW_PIN, PAGE_VCHIP, PAGE_VCHIP},
};

bool settings_load_earlier(void) {
  if (!store_load(settings, EARLIER_COUNT)) return false;
  settings[SETTING_CHANNEL] = settings[EARLIER_CHANNEL];
  for (uint8_t added = EARLIER_CHANNEL; added < SETTING_CHANNEL; added++) settings[added] = SETTING_INFO[added].initial;
  return true;
}
