/* One line of text over the picture. */
#ifndef DISPLAY_H
#define DISPLAY_H

void display_init(void);

/* Waits for the next field, and does what the chip needs once in each. */
void display_wait(void);

void display_show(const char *text);

#endif
