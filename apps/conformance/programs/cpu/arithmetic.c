/* Every arithmetic instruction with every operand, carry and auxiliary carry. Each row of results leaves a checksum. */
#include <stdint.h>

#define ROWS 256
__xdata __at(0) uint16_t checksums[7][ROWS];
__data uint8_t first, flags, low_sum = 1, high_sum = 1;

void done(void) __naked { __asm__("sjmp ."); }

/* Runs an instruction with A = first, B = 0 to 255 and PSW = flags, and folds A, B and PSW into the checksum. */
#define ROW(name, instruction)          \
  static void name(void) __naked {      \
    __asm__("mov r2,#0\n"               \
            "1$: mov psw,_flags\n"      \
            "mov a,_first\n"            \
            "mov b,r2\n" instruction    \
            "\n2$: mov r3,psw\n"        \
            "lcall fold\n"              \
            "mov a,r3\n"                \
            "add a,b\n"                 \
            "lcall fold\n"              \
            "djnz r2,1$\n"              \
            "ret");                     \
  }

void fold(void) __naked {
  __asm__("fold: add a,_low_sum\n"
          "rl a\n"
          "mov _low_sum,a\n"
          "add a,_high_sum\n"
          "mov _high_sum,a\n"
          "ret");
}

ROW(add, "add a,b")
ROW(add_with_carry, "addc a,b")
ROW(subtract, "subb a,b")
ROW(multiply, "mul ab")
ROW(divide, "div ab")
ROW(compare, "cjne a,b,2$\ncpl a")
ROW(decimal_adjust, "mov a,b\nda a")

static void (*const rows[])(void) = {add, add_with_carry, subtract, multiply, divide, compare};

void main(void) {
  uint8_t operation;
  for (operation = 0; operation < 6; operation++) {
    first = 0;
    do {
      flags = 0x00;
      rows[operation]();
      flags = 0xc4;
      rows[operation]();
      checksums[operation][first] = high_sum << 8 | low_sum;
    } while (++first);
  }
  for (first = 0; first < 4; first++) {
    flags = first << 6;
    decimal_adjust();
    checksums[6][first] = high_sum << 8 | low_sum;
  }
  done();
}
