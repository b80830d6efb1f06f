// Written by scripts/build-images.mjs from the manifests in c/.
import main_c from "../../c/83c055/main.c?raw";
import comparator_c from "../../c/83c055/comparator.c?raw";
import i2c_pins_c from "../../c/83c055/i2c_pins.c?raw";
import screen_c from "../../c/83c055/screen.c?raw";
import settings_c from "../../c/83c055/settings.c?raw";
import tuning_c from "../../c/83c055/tuning.c?raw";
import views_c from "../../c/83c055/views.c?raw";
import eeprom_c from "../../c/drivers/eeprom.c?raw";
import keypad_c from "../../c/drivers/keypad.c?raw";
import keys_c from "../../c/drivers/keys.c?raw";
import rc5_c from "../../c/drivers/rc5.c?raw";
import store_c from "../../c/drivers/store.c?raw";
import cdb from "../../images/83c055.cdb?raw";
import type { DebugInfo } from "../image.js";

export const debugInfo: DebugInfo = {
  cdb,
  sources: {
    "main.c": main_c,
    "comparator.c": comparator_c,
    "i2c_pins.c": i2c_pins_c,
    "screen.c": screen_c,
    "settings.c": settings_c,
    "tuning.c": tuning_c,
    "views.c": views_c,
    "eeprom.c": eeprom_c,
    "keypad.c": keypad_c,
    "keys.c": keys_c,
    "rc5.c": rc5_c,
    "store.c": store_c,
  },
};
