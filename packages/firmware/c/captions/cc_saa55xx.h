/* The back end for the SAA55xx and the TDA955x. */
#ifndef CC_SAA55XX_H
#define CC_SAA55XX_H

/* Sets the display up as captions.h asks, over a 525-line picture. The brightness is left as it is. */
void captions_set_up_display(void);

#endif
