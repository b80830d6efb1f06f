/* Finding how a station is sent: its modulation by video identification, and its sound carrier by the FM PLL's lock. */
#ifndef STANDARD_H
#define STANDARD_H

/* The values of the setting. The FM systems are in the order in which they are tried. */
enum { SYSTEM_AUTOMATIC, SYSTEM_BG, SYSTEM_I, SYSTEM_DK, SYSTEM_M, SYSTEM_L, SYSTEM_COUNT };

/* Call after a change of station. */
void standard_forget(void);

/* Call when the status has had a whole field to follow the last call. */
void standard_step(void);

#endif
