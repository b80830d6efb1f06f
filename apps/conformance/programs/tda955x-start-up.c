/* Starts a TDA955x's TV processor (data sheet, characteristics, note 1). A SKIP_ macro leaves one step out. */
__sfr __at(0xd8) S1CON;
__sfr __at(0xda) S1DAT;
__sbit __at(0xdb) SI;
__sbit __at(0xdc) STO;

#define ENSI 0x40
#define STA 0x20

static void step(unsigned char control) {
  S1CON = control;
  while (!SI) continue;
}

static void send(unsigned char byte) {
  S1DAT = byte;
  step(ENSI);
}

static void start(unsigned char address) {
  step(ENSI | STA);
  send(address);
}

static void stop(void) {
  STO = 1;
  SI = 0;
  while (STO) continue;
}

static void write(unsigned char subaddress, unsigned char value) {
  start(0x8a);
  send(subaddress);
  send(value);
  stop();
}

void main(void) {
#ifndef SKIP_STATUS
  start(0x8b);
  step(ENSI);
  stop();
#endif
  /* The DACs, up to 1FH, are put in the middle, and the switches are cleared. */
  for (unsigned char subaddress = 0x03; subaddress <= 0x2e; subaddress++) {
#ifdef SKIP_SUBADDRESS
    if (subaddress == 0x11) continue;
#endif
    write(subaddress, subaddress < 0x20 && subaddress != 0x1a ? 0x20 : 0);
  }
  write(0x04, 0x3f);
  write(0x2a, 0x07);
#ifndef SKIP_STB
  write(0x24, 0x04);
#endif
  for (;;) continue;
}
