#include "processor.h"
#include "set/menu.h"
#include "set/settings.h"
#include "standard.h"
#include "text/alphabets.h"

#define DAC(name, initial) {name, initial, 0x3f}
#define CENTRED(name) DAC(name, 0x20)
#define SWITCH(name, initial) {name, initial, 1, switch_name}

static const char __code *switch_name(uint8_t on) {
  return on ? "On" : "Off";
}

static const char __code *system_name(uint8_t system) {
  static const char __code *const NAMES[SYSTEM_COUNT] = {"Automatic", "B/G", "I", "D/K", "M", "L"};
  return NAMES[system];
}

static const char __code *source_name(uint8_t source) {
  static const char __code *const NAMES[SOURCE_COUNT] = {"TV", "AV1", "AV2", "Y/C"};
  return NAMES[source];
}

const SettingInfo SETTING_INFO[SETTING_COUNT] = {
    [SETTING_BRIGHTNESS] = CENTRED("Brightness"),
    [SETTING_CONTRAST] = CENTRED("Contrast"),
    [SETTING_COLOUR] = DAC("Colour", 0x17),
    [SETTING_HUE] = CENTRED("NTSC hue"),
    [SETTING_SHARPNESS] = DAC("Sharpness", 0x10),
    [SETTING_BLACK_STRETCH] = SWITCH("Deep black", 0),
    [SETTING_BLUE_STRETCH] = SWITCH("Cool white", 0),
    [SETTING_SKIN_TONE] = SWITCH("Skin tone", 0),

    [SETTING_VOLUME] = DAC("Volume", 0x30),
    [SETTING_LEVELLING] = SWITCH("Levelling", 0),
    [SETTING_SYSTEM] = {"System", SYSTEM_AUTOMATIC, SYSTEM_COUNT - 1, system_name},

    [SETTING_SEARCH] = {"Search"},
    [SETTING_BLUE_SCREEN] = SWITCH("Blue mute", 1),
    [SETTING_TEXT_LEVEL] = {"Text level", RGB_BRIGHTNESS_BRI, RGB_BRIGHTNESS_BRI},
    [SETTING_ALPHABET] = {"Alphabet", 0, ALPHABET_COUNT - 1, alphabet_name},

    [SETTING_H_SHIFT] = CENTRED("H shift"),
    [SETTING_V_SHIFT] = CENTRED("V shift"),
    [SETTING_HEIGHT] = CENTRED("Height"),
    [SETTING_SLOPE] = CENTRED("Slope"),
    [SETTING_S_CORRECTION] = CENTRED("S-correct"),

    [SETTING_WIDTH] = CENTRED("Width"),
    [SETTING_PARABOLA] = CENTRED("Parabola"),
    [SETTING_UPPER_CORNER] = CENTRED("Top corner"),
    [SETTING_LOWER_CORNER] = CENTRED("Low corner"),
    [SETTING_TRAPEZIUM] = CENTRED("Trapezium"),
    [SETTING_PARALLELOGRAM] = CENTRED("Parallel"),
    [SETTING_BOW] = CENTRED("Bow"),
    [SETTING_ZOOM] = CENTRED("Zoom"),

    [SETTING_WHITE_R] = CENTRED("White R"),
    [SETTING_WHITE_G] = CENTRED("White G"),
    [SETTING_WHITE_B] = CENTRED("White B"),
    [SETTING_BLACK_R] = CENTRED("Black R"),
    [SETTING_BLACK_G] = CENTRED("Black G"),

    [SETTING_SOURCE] = {"Source", SOURCE_TUNER, SOURCE_COUNT - 1, source_name},
    [SETTING_CHANNEL] = {"Programme", 0, CHANNEL_COUNT - 1},
};

const MenuPage MENU_PAGE_INFO[] = {
    [PAGE_PICTURE] = {"Picture", SETTING_BRIGHTNESS, SETTING_SKIN_TONE, PAGE_SET_UP, PAGE_SOUND},
    [PAGE_SOUND] = {"Sound", SETTING_VOLUME, SETTING_SYSTEM, PAGE_PICTURE, PAGE_SET_UP},
    [PAGE_SET_UP] = {"Set-up", SETTING_SEARCH, SETTING_ALPHABET, PAGE_SOUND, PAGE_PICTURE},
    [PAGE_GEOMETRY] = {"Service: geometry", SETTING_H_SHIFT, SETTING_S_CORRECTION, PAGE_GREY_SCALE, PAGE_EAST_WEST},
    [PAGE_EAST_WEST] = {"Service: east-west", SETTING_WIDTH, SETTING_ZOOM, PAGE_GEOMETRY, PAGE_GREY_SCALE},
    [PAGE_GREY_SCALE] = {"Service: grey scale", SETTING_WHITE_R, SETTING_BLACK_G, PAGE_EAST_WEST, PAGE_GEOMETRY},
};
