#include <config.h>

#include "set/menu.h"
#include "set/settings.h"
#include "text/alphabets.h"

const SettingInfo SETTING_INFO[SETTING_COUNT] = {
    [SETTING_VOLUME] = {"Volume", 24, PWM0_PW0V},
    [SETTING_BRIGHTNESS] = {"Brightness", 32, PWM1_PW1V},
    [SETTING_CONTRAST] = {"Contrast", 32, PWM2_PW2V},
    [SETTING_COLOUR] = {"Colour", 32, PWM3_PW3V},
    [SETTING_TEXT_LEVEL] = {"Text level", RGB_BRIGHTNESS_BRI, RGB_BRIGHTNESS_BRI},
    [SETTING_ALPHABET] = {"Alphabet", 0, ALPHABET_COUNT - 1, alphabet_name},
    [SETTING_CHANNEL] = {"Channel", 0, CHANNEL_COUNT - 1},
};

const MenuPage MENU_PAGE_INFO[] = {{"Settings", SETTING_VOLUME, SETTING_ALPHABET}};
