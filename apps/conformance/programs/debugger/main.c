/* A program with one of each thing that a debugger must name. The checks go by its line numbers. */
__sfr __at(0xfb) PSBANK; /* ROMBK, under the name that SDCC's banked calls use */

struct point { unsigned char low : 3, high : 2; int x; char *name; struct point __xdata *next; long grid[2][2]; };
__xdata struct point shape;
float ratio;
int total;

int doubled(int value) __banked;
int tripled(int value) __banked;

int summed(int depth) __reentrant {
  volatile int own = depth * 10;
  if (depth > 0) own += summed(depth - 1);
  return own;
}

void finished(void) {}

void main(void) {
  shape.low = 5;
  shape.high = 2;
  shape.x = -300;
  shape.name = "Ceefax";
  shape.next = &shape;
  shape.grid[1][0] = -70000;
  ratio = 1.5;
  total = doubled(4);
  total += tripled(5);
  total += summed(2);
  finished();
  for (;;);
}
