// Written by scripts/build-images.mjs from the manifests in c/.
import main_c from "../../c/p8xcx70/main.c?raw";
import aft_c from "../../c/p8xcx70/aft.c?raw";
import menu_c from "../../c/p8xcx70/menu.c?raw";
import panel_c from "../../c/p8xcx70/panel.c?raw";
import settings_c from "../../c/p8xcx70/settings.c?raw";
import television_c from "../../c/p8xcx70/television.c?raw";
import captions_c from "../../c/captions/captions.c?raw";
import cc_commands_c from "../../c/captions/cc_commands.c?raw";
import cc_p8xcx70_c from "../../c/captions/cc_p8xcx70.c?raw";
import cc_screen_c from "../../c/captions/cc_screen.c?raw";
import pin_c from "../../c/captions/pin.c?raw";
import vchip_c from "../../c/captions/vchip.c?raw";
import xds_c from "../../c/captions/xds.c?raw";
import xds_panel_c from "../../c/captions/xds_panel.c?raw";
import eeprom_c from "../../c/drivers/eeprom.c?raw";
import keypad_c from "../../c/drivers/keypad.c?raw";
import keys_c from "../../c/drivers/keys.c?raw";
import osd_c from "../../c/drivers/osd.c?raw";
import rc5_c from "../../c/drivers/rc5.c?raw";
import sio1_c from "../../c/drivers/sio1.c?raw";
import store_c from "../../c/drivers/store.c?raw";
import tick_c from "../../c/drivers/tick.c?raw";
import tuner_c from "../../c/drivers/tuner.c?raw";
import cdb from "../../images/p8xcx70.cdb?raw";
import type { DebugInfo } from "../image.js";

export const debugInfo: DebugInfo = {
  cdb,
  sources: {
    "main.c": main_c,
    "aft.c": aft_c,
    "menu.c": menu_c,
    "panel.c": panel_c,
    "settings.c": settings_c,
    "television.c": television_c,
    "captions.c": captions_c,
    "cc_commands.c": cc_commands_c,
    "cc_p8xcx70.c": cc_p8xcx70_c,
    "cc_screen.c": cc_screen_c,
    "pin.c": pin_c,
    "vchip.c": vchip_c,
    "xds.c": xds_c,
    "xds_panel.c": xds_panel_c,
    "eeprom.c": eeprom_c,
    "keypad.c": keypad_c,
    "keys.c": keys_c,
    "osd.c": osd_c,
    "rc5.c": rc5_c,
    "sio1.c": sio1_c,
    "store.c": store_c,
    "tick.c": tick_c,
    "tuner.c": tuner_c,
  },
};
