/* The protection core, as C code calls it. Its constants (Outputs_TripA, Channel_Count, ...) are in core_constants.h. */
#ifndef RELAY_CORE_H
#define RELAY_CORE_H

#include <stddef.h>
#include <stdint.h>

#include "core_constants.h"

typedef struct RelayCore RelayCore;

size_t relay_core_size(void);

/* Builds a core in relay_core_size() bytes of zeroed memory. It points into itself, so it must not be moved. */
RelayCore *relay_core_construct(void *memory);

/* Builds the one core that a target without a heap needs. Call it once. */
RelayCore *relay_core_construct_static(void);

void relay_core_configure(RelayCore *core, int32_t *parameters);
int32_t relay_core_process(RelayCore *core, int16_t *counts, int32_t inputs);
int32_t relay_core_event_count(RelayCore *core);
const int32_t *relay_core_events(RelayCore *core);
const int32_t *relay_core_signals(RelayCore *core);

/* The event word for a loss that the core cannot report itself, because no frames reach it. */
int32_t relay_core_frame_lost_alarm(void);

#endif
