/* The double buffer; see frame_buffer.h. */
#include "frame_buffer.h"

#include <stddef.h>

#include "relay_placement.h"

/* The converter's clock may be this much slower than the chip's, some 240 ppm, and lose nothing. */
enum { DRIFT_NS_PER_SAMPLE = BOARD_SAMPLE_PERIOD_NS / 4096 + 1 };

void frame_buffer_reset(FrameBuffer *buffer)
{
    buffer->filling = 0;
    buffer->filled_samples = 0;
    buffer->has_hole = false;
    buffer->number = 0;
    buffer->is_paced = false;
    frame_buffer_release(buffer);
}

/* Lateness counts from the earliest that interrupts have come, not from the last one, so jitter cannot hide a loss. */
RELAY_CODE void frame_buffer_pace(FrameBuffer *buffer, unsigned samples, int64_t now_us)
{
    int32_t interval_ns = (int32_t)samples * BOARD_SAMPLE_PERIOD_NS;
    int64_t now_ns = now_us * 1000;
    if (!buffer->is_paced || now_ns < buffer->due_ns) {
        buffer->is_paced = true;
        buffer->due_ns = now_ns;
    }

    int64_t late_ns = now_ns - buffer->due_ns;
    if (late_ns >= interval_ns / 2) {
        int64_t missed = (late_ns + interval_ns / 2) / interval_ns;
        frame_buffer_skip(buffer, (uint64_t)missed * samples);
        buffer->due_ns += missed * interval_ns;
    }
    buffer->due_ns += interval_ns + (int32_t)samples * DRIFT_NS_PER_SAMPLE;
}

RELAY_CODE void frame_buffer_skip(FrameBuffer *buffer, uint64_t samples)
{
    uint64_t passed = buffer->filled_samples + samples;
    buffer->number += passed / BOARD_SAMPLES_PER_FRAME;
    buffer->filled_samples = (unsigned)(passed % BOARD_SAMPLES_PER_FRAME);
    buffer->has_hole = buffer->filled_samples != 0;
}

RELAY_CODE bool frame_buffer_put(FrameBuffer *buffer, const int16_t *sample, int64_t now_us)
{
    Frame *frame = &buffer->frames[buffer->filling];
    for (unsigned channel = 0; channel < Channel_Count; channel++) {
        frame->counts[buffer->filled_samples * Channel_Count + channel] = sample[channel];
    }
    if (++buffer->filled_samples < BOARD_SAMPLES_PER_FRAME) {
        return false;
    }

    bool handed_over = !buffer->has_hole && frame_buffer_peek(buffer) == NULL;
    if (handed_over) {
        frame->number = buffer->number;
        frame->completed_us = now_us;
        atomic_store_explicit(&buffer->with_task, frame, memory_order_release);
        buffer->filling ^= 1;
    }
    buffer->number++;
    buffer->filled_samples = 0;
    buffer->has_hole = false;
    return handed_over;
}

RELAY_CODE Frame *frame_buffer_peek(FrameBuffer *buffer)
{
    return atomic_load_explicit(&buffer->with_task, memory_order_acquire);
}

RELAY_CODE void frame_buffer_release(FrameBuffer *buffer)
{
    atomic_store_explicit(&buffer->with_task, NULL, memory_order_release);
}
