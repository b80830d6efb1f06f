/* The 80C51's UART, polled, with 8 data bits and timer 1 as its clock. config.h gives CRYSTAL_HZ and UART_BAUD. */
#ifndef UART_H
#define UART_H

#include <config.h>

void uart_init(void);

/* Each of these waits for the line. */
char uart_get(void);
void uart_put(char character);
void uart_print(const char *text);

#endif
