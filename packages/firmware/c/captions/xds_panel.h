#ifndef XDS_PANEL_H
#define XDS_PANEL_H

/* Shows what is known from XDS, as a pop-on caption. */
void xds_draw_panel(void);

#endif
