/* What the set remembers in its EEPROM, and the PWMs that carry the levels out. */
#ifndef SETTINGS_H
#define SETTINGS_H

#include <stdbool.h>
#include <stdint.h>

#define PROGRAMMES 10
#define HIGHEST_LEVEL 63

/* In the order of their PWMs. */
enum { VOLUME, BRIGHTNESS, CONTRAST, COLOUR, TINT, LEVELS };

typedef struct {
  uint8_t programme; /* From 0. */
  uint8_t levels[LEVELS];
  uint16_t voltages[PROGRAMMES]; /* Values for the tuning DAC. */
} Settings;

extern __idata Settings settings;
extern bool muted;

void settings_load(void);

/* Call after any change. The PWMs follow at once, and the EEPROM when the changes have stopped. */
void settings_changed(void);

/* Moves a level, as far as its range allows. */
void settings_step(uint8_t level, int8_t step);

void settings_tick(void);

#endif
