/* From frames to pins, and what is done when frames are lost or late; see protection.h. */
#include "protection.h"

#include "platform.h"
#include "relay_placement.h"

enum { SILENCE_US = 5000, RESET_PRESS_US = 2000, LONGEST_PULSE_MS = 2000 };
enum { TRIPS = Outputs_TripAny | Outputs_BackTrip };
enum { CONTACTS = TRIPS | Outputs_Close | Outputs_RecloseBlock | Outputs_Healthy };

static RELAY_CODE int32_t saturated(uint64_t value)
{
    return value > INT32_MAX ? INT32_MAX : (int32_t)value;
}

static RELAY_CODE void tally(Protection *self, int place, uint64_t more)
{
    self->status[place] = saturated((uint64_t)self->status[place] + more);
}

static RELAY_CODE void drive(Protection *self, int32_t outputs)
{
    self->status[NativeStatus_Outputs] = contacts_drive(outputs);
}

static RELAY_CODE void publish(Protection *self)
{
    self->status[NativeStatus_FramesLow] = (int32_t)self->next_frame;
    self->status[NativeStatus_FramesHigh] = (int32_t)(self->next_frame >> 32);
    snapshot_write(&self->snapshot, self->status, relay_core_signals(self->core));
}

static RELAY_CODE void report(Protection *self, uint64_t frame, int32_t word)
{
    if (!event_ring_put(&self->events, frame, word)) {
        tally(self, NativeStatus_EventsDropped, 1);
    }
}

void protection_init(Protection *self, WaveformRing *waveform)
{
    self->core = relay_core_construct_static();
    self->waveform = waveform;
    waveform_ring_reset(waveform);
    protection_stop(self);
}

NativeResult protection_check(const int32_t *parameters, uint32_t count)
{
    if (count != Parameter_Count) {
        return NativeResult_BadArgument;
    }

    int64_t rate_error = (int64_t)parameters[Parameter_SampleRateMilliHz] - BOARD_SAMPLE_RATE_MILLIHZ;
    bool matches = rate_error >= -10 && rate_error <= 10 && parameters[Parameter_SamplesPerFrame] == BOARD_SAMPLES_PER_FRAME
                   && parameters[Parameter_ConverterBits] == BOARD_CONVERTER_BITS
                   && parameters[Parameter_Layout] == RelayCore_LayoutVersion;
    return matches ? NativeResult_Ok : NativeResult_WrongBoard;
}

void protection_start(Protection *self, int32_t *parameters)
{
    relay_core_configure(self->core, parameters);
    frame_buffer_reset(&self->frames);
    event_ring_reset(&self->events);
    waveform_ring_reset(self->waveform);
    for (int place = NativeStatus_Inputs; place < NativeStatus_Count; place++) {
        self->status[place] = 0;
    }
    self->minimum_trip_us = parameters[Parameter_MinimumTripUs];
    self->next_frame = 0;
    self->reset_left_us = 0;
    self->is_starved = false;
    self->is_running = true;
    publish(self);
}

NativeResult protection_stop(Protection *self)
{
    if (self->status[NativeStatus_Outputs] & (TRIPS | Outputs_Close)) {
        return NativeResult_Interlocked;
    }

    self->is_running = false;
    self->last_frame_us = 0;
    self->pulsed_outputs = 0;
    drive(self, Outputs_RecloseBlock);
    publish(self);
    return NativeResult_Ok;
}

void protection_set_inputs(Protection *self, int32_t bits)
{
    self->is_inhibited = (bits & Inputs_Inhibit) != 0;
    if (bits & Inputs_Reset) {
        self->reset_left_us = RESET_PRESS_US;
    }
}

NativeResult protection_pulse(Protection *self, int32_t outputs, int32_t milliseconds)
{
    bool closes = (outputs & Outputs_Close) != 0;
    if (outputs == 0 || (outputs & ~CONTACTS) != 0 || (closes && outputs != Outputs_Close) || milliseconds < 1
        || milliseconds > LONGEST_PULSE_MS) {
        return NativeResult_BadArgument;
    }
    if (!self->is_running || self->is_starved) {
        return NativeResult_NotRunning;
    }
    if (self->pulsed_outputs != 0 || (closes && !contacts_may_close(self->status[NativeStatus_Outputs]))) {
        return NativeResult_Interlocked;
    }

    self->pulsed_outputs = outputs;
    self->pulse_ends_us = platform_now_us() + 1000 * milliseconds;
    return NativeResult_Ok;
}

static RELAY_CODE int32_t with_pulse(Protection *self, int32_t outputs, int64_t now_us)
{
    /* A close that was cut short must not come back when the trip drops off. */
    if (now_us >= self->pulse_ends_us || (self->pulsed_outputs == Outputs_Close && !contacts_may_close(outputs))) {
        self->pulsed_outputs = 0;
    }
    return (outputs | self->pulsed_outputs) & ~(self->pulsed_outputs & Outputs_Healthy);
}

static RELAY_CODE int32_t gather_inputs(Protection *self, const Frame *frame)
{
    bool is_stale = platform_now_us() - frame->completed_us > FRAME_US;
    int32_t inputs = contacts_read_poles(&self->poles) | (self->is_inhibited ? Inputs_Inhibit : 0);
    if (is_stale || self->is_starved || frame->number != self->next_frame) {
        inputs |= Inputs_FrameLost;
    }
    if (self->reset_left_us > 0) {
        self->reset_left_us -= FRAME_US;
        inputs |= Inputs_Reset;
    }
    return inputs;
}

static RELAY_CODE void run_frame(Protection *self, Frame *frame)
{
    int32_t inputs = gather_inputs(self, frame);
    int32_t outputs = relay_core_process(self->core, frame->counts, inputs);

    /* A trip decided on sound samples is still wanted late. A close is not: a fault may have come since. */
    int64_t now_us = platform_now_us();
    int32_t latency_us = saturated((uint64_t)(now_us - frame->completed_us));
    if (latency_us > FRAME_US) {
        outputs = (outputs & TRIPS) | Outputs_RecloseBlock;
        tally(self, NativeStatus_LateFrames, 1);
    }
    drive(self, with_pulse(self, outputs, now_us));

    for (int32_t event = 0; event < relay_core_event_count(self->core); event++) {
        report(self, frame->number, relay_core_events(self->core)[event]);
    }
    waveform_ring_put(self->waveform, frame, self->status[NativeStatus_Outputs], inputs);
    tally(self, NativeStatus_FramesLost, frame->number - self->next_frame);
    if (latency_us > self->status[NativeStatus_WorstLatencyUs]) {
        self->status[NativeStatus_WorstLatencyUs] = latency_us;
    }
    self->status[NativeStatus_Inputs] = inputs;
    self->next_frame = frame->number + 1;
    self->last_frame_us = now_us;
    self->is_starved = false;
}

/*
 * Without frames the core cannot act, so this does. A trip in progress keeps its minimum time: the contact cannot break the coil.
 */
static void watch_for_silence(Protection *self)
{
    int64_t now_us = platform_now_us();
    if (self->last_frame_us == 0) {
        self->last_frame_us = now_us;
    }

    int64_t silent_us = now_us - self->last_frame_us;
    if (silent_us < SILENCE_US) {
        return;
    }
    if (!self->is_starved) {
        report(self, self->next_frame, relay_core_frame_lost_alarm());
    }
    self->is_starved = true;
    self->pulsed_outputs = 0;
    drive(self, (silent_us < self->minimum_trip_us ? self->status[NativeStatus_Outputs] & TRIPS : 0) | Outputs_RecloseBlock);
    publish(self);
}

RELAY_CODE void protection_serve(Protection *self)
{
    if (!self->is_running) {
        return;
    }

    Frame *frame = frame_buffer_peek(&self->frames);
    if (!frame) {
        watch_for_silence(self);
        return;
    }
    run_frame(self, frame);
    frame_buffer_release(&self->frames);
    publish(self);
}
