/* Gives the generated core its outside names. All else in it is static, so the compiler inlines across classes. */
#include "relay_placement.h"

#include "relay_core.h"

#include "core_generated.inc"
#line 8 "relay_core.c"
static RelayCore static_core;

RELAY_CODE size_t relay_core_size(void)
{
    return sizeof(RelayCore);
}

RELAY_CODE RelayCore *relay_core_construct(void *memory)
{
    RelayCore_new(memory);
    return memory;
}

RELAY_CODE RelayCore *relay_core_construct_static(void)
{
    return relay_core_construct(&static_core);
}

RELAY_CODE void relay_core_configure(RelayCore *core, int32_t *parameters)
{
    RelayCore_Configure(core, parameters);
}

RELAY_CODE int32_t relay_core_process(RelayCore *core, int16_t *counts, int32_t inputs)
{
    return RelayCore_Process(core, counts, inputs);
}

RELAY_CODE int32_t relay_core_event_count(RelayCore *core)
{
    return RelayCore_get_EventCount(core);
}

RELAY_CODE const int32_t *relay_core_events(RelayCore *core)
{
    return RelayCore_get_Events(core);
}

RELAY_CODE const int32_t *relay_core_signals(RelayCore *core)
{
    return RelayCore_get_Signals(core);
}

RELAY_CODE int32_t relay_core_frame_lost_alarm(void)
{
    return EventWord_Pack(EventKind_Alarm, Phases_All, Element_FrameLost);
}
