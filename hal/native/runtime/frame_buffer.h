/*
 * The double buffer between the converter's interrupt, which fills one frame, and the protection task, which holds the other.
 * A frame with a hole in it, or one that finds the task still busy, is dropped whole. Its number is skipped, so the task sees
 * the loss and frame numbers still tell the time.
 */
#ifndef RELAY_FRAME_BUFFER_H
#define RELAY_FRAME_BUFFER_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

#include "core_constants.h"
#include "relay_board.h"

enum { FRAME_COUNTS = BOARD_SAMPLES_PER_FRAME * Channel_Count };
enum { FRAME_US = BOARD_SAMPLES_PER_FRAME * BOARD_SAMPLE_PERIOD_NS / 1000 };

typedef struct {
    uint64_t number;
    int64_t completed_us;
    int16_t counts[FRAME_COUNTS];
} Frame;

typedef struct {
    Frame frames[2];
    Frame *_Atomic with_task;
    unsigned filling;
    unsigned filled_samples;
    bool has_hole;
    uint64_t number;
    bool is_paced;
    int64_t due_ns;
} FrameBuffer;

/* Only while the interrupt is off. */
void frame_buffer_reset(FrameBuffer *buffer);

/* The interrupt calls this first, with the samples that it brings each time. It finds interrupts that never came. */
void frame_buffer_pace(FrameBuffer *buffer, unsigned samples, int64_t now_us);

/* Adds a count for each channel. Returns true when the task must be woken. */
bool frame_buffer_put(FrameBuffer *buffer, const int16_t *sample, int64_t now_us);

void frame_buffer_skip(FrameBuffer *buffer, uint64_t samples);

/* The task's side. The frame, if there is one, is the task's until it releases it. */
Frame *frame_buffer_peek(FrameBuffer *buffer);
void frame_buffer_release(FrameBuffer *buffer);

#endif
