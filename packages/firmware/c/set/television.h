/* Watching television: channels and sound, and the banner and bars that tell of them. */
#ifndef TELEVISION_H
#define TELEVISION_H

#include <stdbool.h>
#include <stdint.h>

/* Whether the V-chip is keeping the programme from the viewer. */
extern __bit blocked;

/* Sets the display up for the OSD, with nothing on it but the mute symbol and the blue screen, where they apply. */
void television_open(void);

/* Takes the banner and the bar off the screen, and keeps them from coming back. */
void television_close(void);

/* Whether a banner or a bar is on the screen. */
bool television_is_busy(void);

/* Makes the picture and the sound follow the signal and the V-chip. Call it only while the display is the OSD's. */
void television_show_state(void);

/* Tunes to the channel in the settings, and announces it. The second also forgets the rating and the services heard. */
void television_tune(void);
void television_change_station(void);

/* Acts on volume and mute without drawing anything, and says whether the key was one of those. */
bool television_sound_key(uint8_t key);

/* While television is open, call the first with each key. Call the second once a tick then, and under the menu too. */
void television_key(uint8_t key);
void television_tick(void);

#endif
