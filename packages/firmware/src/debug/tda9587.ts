// Written by scripts/build-images.mjs from the manifests in c/.
import main_c from "../../c/set/main.c?raw";
import menu_c from "../../c/set/menu.c?raw";
import programmes_c from "../../c/set/programmes.c?raw";
import search_c from "../../c/set/search.c?raw";
import settings_c from "../../c/set/settings.c?raw";
import television_c from "../../c/set/television.c?raw";
import line21_c from "../../c/set/line21.c?raw";
import processor_c from "../../c/tda955x/processor.c?raw";
import receiver_c from "../../c/tda955x/receiver.c?raw";
import service_c from "../../c/tda955x/service.c?raw";
import setting_list_c from "../../c/tda955x/setting_list.c?raw";
import standard_c from "../../c/tda955x/standard.c?raw";
import sweep_c from "../../c/tda955x/sweep.c?raw";
import tuning_c from "../../c/tda955x/tuning.c?raw";
import alphabets_c from "../../c/text/alphabets.c?raw";
import cache_c from "../../c/text/cache.c?raw";
import display_c from "../../c/text/display.c?raw";
import label_c from "../../c/text/label.c?raw";
import pages_c from "../../c/text/pages.c?raw";
import refresh_c from "../../c/text/refresh.c?raw";
import station_c from "../../c/text/station.c?raw";
import teletext_c from "../../c/text/teletext.c?raw";
import eeprom_c from "../../c/drivers/eeprom.c?raw";
import keypad_c from "../../c/drivers/keypad.c?raw";
import keys_c from "../../c/drivers/keys.c?raw";
import osd_c from "../../c/drivers/osd.c?raw";
import rc5_c from "../../c/drivers/rc5.c?raw";
import sad_c from "../../c/drivers/sad.c?raw";
import sio1_c from "../../c/drivers/sio1.c?raw";
import store_c from "../../c/drivers/store.c?raw";
import tick_c from "../../c/drivers/tick.c?raw";
import tuner_c from "../../c/drivers/tuner.c?raw";
import captions_c from "../../c/captions/captions.c?raw";
import cc_commands_c from "../../c/captions/cc_commands.c?raw";
import cc_saa55xx_c from "../../c/captions/cc_saa55xx.c?raw";
import cc_screen_c from "../../c/captions/cc_screen.c?raw";
import vchip_c from "../../c/captions/vchip.c?raw";
import xds_c from "../../c/captions/xds.c?raw";
import xds_panel_c from "../../c/captions/xds_panel.c?raw";
import cdb from "../../images/tda9587.cdb?raw";
import type { DebugInfo } from "../image.js";

export const debugInfo: DebugInfo = {
  cdb,
  sources: {
    "main.c": main_c,
    "menu.c": menu_c,
    "programmes.c": programmes_c,
    "search.c": search_c,
    "settings.c": settings_c,
    "television.c": television_c,
    "line21.c": line21_c,
    "processor.c": processor_c,
    "receiver.c": receiver_c,
    "service.c": service_c,
    "setting_list.c": setting_list_c,
    "standard.c": standard_c,
    "sweep.c": sweep_c,
    "tuning.c": tuning_c,
    "alphabets.c": alphabets_c,
    "cache.c": cache_c,
    "display.c": display_c,
    "label.c": label_c,
    "pages.c": pages_c,
    "refresh.c": refresh_c,
    "station.c": station_c,
    "teletext.c": teletext_c,
    "eeprom.c": eeprom_c,
    "keypad.c": keypad_c,
    "keys.c": keys_c,
    "osd.c": osd_c,
    "rc5.c": rc5_c,
    "sad.c": sad_c,
    "sio1.c": sio1_c,
    "store.c": store_c,
    "tick.c": tick_c,
    "tuner.c": tuner_c,
    "captions.c": captions_c,
    "cc_commands.c": cc_commands_c,
    "cc_saa55xx.c": cc_saa55xx_c,
    "cc_screen.c": cc_screen_c,
    "vchip.c": vchip_c,
    "xds.c": xds_c,
    "xds_panel.c": xds_panel_c,
  },
};
