#ifndef XDS_PANEL_H
#define XDS_PANEL_H

/* Shows what is known from XDS, as a pop-on caption, whenever it changes. */
void xds_panel_tick(void);

#endif
