/* The board's contacts: the core's output bits as pins, and the breaker's auxiliary contacts as input bits. */
#ifndef RELAY_CONTACTS_H
#define RELAY_CONTACTS_H

#include <stdbool.h>
#include <stdint.h>

enum { POLES = 3 };

/* Starts as zeros. */
typedef struct {
    int32_t open;
    int32_t changing_us[POLES];
} PoleContacts;

/* The last interlock: a close needs healthy on, and no trip or reclose-block. */
bool contacts_may_close(int32_t outputs);

/* Returns the outputs as they were driven. */
int32_t contacts_drive(int32_t outputs);

/* Called once a frame. Returns the PoleOpen bits, each of which follows its pin once that has been steady for 4 ms. */
int32_t contacts_read_poles(PoleContacts *poles);

#endif
