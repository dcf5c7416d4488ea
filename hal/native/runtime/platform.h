/* What the portable runtime needs from the chip. */
#ifndef RELAY_PLATFORM_H
#define RELAY_PLATFORM_H

#include <stdint.h>

int64_t platform_now_us(void);

/* A bit for each GPIO. */
uint64_t platform_read_pins(void);

/* Lowers the first set of pins and then raises the second, so that a close is off before a trip comes on. */
void platform_write_pins(uint64_t low, uint64_t high);

#endif
