/* Loops that do little but work registers. LOOP names one, and ROUNDS gives its length in 2,048 turns. */
#include <8051.h>
#include "workload.h"

static volatile uint8_t count;

#define toggle_SETUP
#define toggle_TURN P1_0 = !P1_0; P1_1 = !P1_1
#define port_SETUP
#define port_TURN P1 = ++count; P2 = ~P1
#define banks_SETUP
#define banks_TURN RS0 = 1; count++; RS0 = 0
#define ea_SETUP
#define ea_TURN EA = 0; count++; EA = 1
#define load_SETUP TMOD = 0x01; TR0 = 1
#define load_TURN TH0 = 0x3c; TL0 = ++count
#define restart_SETUP TMOD = 0x01
#define restart_TURN TR0 = 0; TH0 = 0x3c; TL0 = ++count; TR0 = 1
#define uart_SETUP
#define uart_TURN SBUF = ++count; while (!TI) {} TI = 0
/* An interrupt in every 50 cycles. */
#define interrupts_SETUP TMOD = 0x02; TH0 = 0xce; TR0 = ET0 = EA = 1
#define interrupts_TURN count += 3

#define JOIN(loop, part) loop##part
#define PART(loop, part) JOIN(loop, part)
#define TWICE(statement) statement; statement

static volatile uint16_t ticks;

void timer0(void) __interrupt(1) { ticks++; }

void main(void) {
  PART(LOOP, _SETUP);
  for (uint16_t round = ROUNDS; round; round--) {
    uint8_t turns = 0;
    do {
      TWICE(TWICE(TWICE(PART(LOOP, _TURN))));
    } while (--turns);
  }
  checksum = count;
  done();
}
