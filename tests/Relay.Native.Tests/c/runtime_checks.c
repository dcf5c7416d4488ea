/* The double buffer and the rings at their edges, on the host: wrapping counters, overflow, jitter, and a second thread. */
#include <assert.h>
#include <pthread.h>
#include <stdio.h>

#include "converter_words.h"
#include "rings.h"

enum { PERIOD_US = BOARD_SAMPLE_PERIOD_NS / 1000, RACED_FRAMES = 200000 };

static FrameBuffer buffer;
static EventRing events;
static WaveformRing waveform;
static Snapshot snapshot;

/* Feeds samples whose counts are their own numbers, and returns how many frames came whole and in their right places. */
static int feed(int samples, int missing, int64_t (*time_of)(int))
{
    int whole = 0;
    frame_buffer_reset(&buffer);
    for (int number = 0; number < samples; number++) {
        int16_t sample[Channel_Count] = {(int16_t)number};
        if (number == missing) {
            continue;
        }
        frame_buffer_pace(&buffer, 1, time_of(number));
        if (frame_buffer_put(&buffer, sample, 0)) {
            const Frame *frame = frame_buffer_peek(&buffer);
            for (unsigned place = 0; place < BOARD_SAMPLES_PER_FRAME; place++) {
                assert(frame->counts[place * Channel_Count] == (int16_t)(frame->number * BOARD_SAMPLES_PER_FRAME + place));
            }
            frame_buffer_release(&buffer);
            whole++;
        }
    }
    return whole;
}

static int64_t jittery(int number)
{
    const int64_t ten_years_us = 315360000LL * 1000000;
    return ten_years_us + number * PERIOD_US + (number % 2) * PERIOD_US * 45 / 100;
}

static int64_t slow_crystal(int number)
{
    return number * (int64_t)PERIOD_US * 10001 / 10000;
}

static void jitter_and_drift_lose_nothing_and_hide_nothing(void)
{
    const int samples = 20 * BOARD_SAMPLES_PER_FRAME;
    assert(feed(samples, -1, jittery) == 20);
    assert(feed(5000 * samples, -1, slow_crystal) == 5000 * 20);
    for (int missing = 1; missing < samples; missing++) {
        assert(feed(samples, missing, jittery) == 19);
    }
}

static void a_scan_out_of_step_never_swaps_channels(void)
{
    static const uint8_t channels[Channel_Count] = {0, 1, 3, 4, 5, 6, 7};
    for (unsigned dropped = 0; dropped < 3 * FRAME_COUNTS; dropped++) {
        OnChipScan scan = {0};
        unsigned conversion = 0, whole = 0;
        frame_buffer_reset(&buffer);
        for (int block = 0; block < 8; block++) {
            uint32_t words[FRAME_COUNTS];
            for (int place = 0; place < FRAME_COUNTS; place++, conversion++) {
                conversion += conversion == dropped;
                words[place] = conversion | (uint32_t)channels[conversion % Channel_Count] << 13;
            }
            if (onchip_take(&buffer, &scan, channels, words, block * FRAME_US)) {
                const int16_t *counts = frame_buffer_peek(&buffer)->counts;
                for (int place = 0; place < FRAME_COUNTS; place++) {
                    assert(counts[0] % Channel_Count == 0 && counts[place] == counts[0] + place);
                }
                frame_buffer_release(&buffer);
                whole++;
            }
        }
        assert(whole >= 6);
    }
}

static void a_full_event_ring_keeps_the_oldest_across_a_wrap(void)
{
    static int32_t taken[2 * EVENT_RING_LENGTH * EVENT_WORDS];
    events.written = events.taken = UINT32_MAX - 9;
    for (int32_t event = 0; event < EVENT_RING_LENGTH + 5; event++) {
        assert(event_ring_put(&events, (7ULL << 32) + (uint64_t)event, event) == (event < EVENT_RING_LENGTH));
    }
    assert(event_ring_take(&events, taken, EVENT_WORDS + 2) == 1 && taken[0] == 0 && taken[1] == 7);
    assert(event_ring_take(&events, taken, sizeof taken / sizeof taken[0]) == EVENT_RING_LENGTH - 1);
    assert(taken[(EVENT_RING_LENGTH - 2) * EVENT_WORDS + 2] == EVENT_RING_LENGTH - 1);
    assert(event_ring_take(&events, taken, EVENT_WORDS) == 0);
}

static void put_frame(uint64_t number)
{
    Frame frame = {.number = number};
    for (int place = 0; place < FRAME_COUNTS; place++) {
        frame.counts[place] = (int16_t)number;
    }
    waveform_ring_put(&waveform, &frame, (int16_t)number, (int16_t)number);
}

static void the_waveform_ring_tells_lost_from_gone_across_a_wrap(void)
{
    int16_t copy[4][WAVEFORM_FRAME_WORDS];
    const uint32_t words = 4 * WAVEFORM_FRAME_WORDS;
    waveform_ring_reset(&waveform);
    for (uint64_t number = (1ULL << 32) - 2000; number < (1ULL << 32) + 2; number++) {
        if (number != UINT32_MAX) {
            put_frame(number);
        }
    }
    assert(waveform_ring_copy(&waveform, UINT32_MAX - 1, &copy[0][0], words) == 4);
    assert(copy[0][0] == -2 && copy[1][0] == 0 && copy[1][FRAME_COUNTS + 1] == Inputs_FrameLost && copy[3][0] == 1);
    assert(waveform_ring_copy(&waveform, 0, &copy[0][0], WAVEFORM_FRAME_WORDS + 1) == 1);
    assert(waveform_ring_copy(&waveform, 2, &copy[0][0], words) == 0);
    assert(waveform_ring_copy(&waveform, 2u - WAVEFORM_RING_FRAMES, &copy[0][0], words) == 4);
    assert(waveform_ring_copy(&waveform, 1u - WAVEFORM_RING_FRAMES, &copy[0][0], words) == -1);
}

static void *write_frames(void *unused)
{
    for (int32_t number = 0; number < RACED_FRAMES; number++) {
        int32_t words[Signal_Count];
        for (int place = 0; place < Signal_Count; place++) {
            words[place] = number + 1;
        }
        put_frame((uint64_t)number);
        snapshot_write(&snapshot, words, words);
    }
    return unused;
}

static void a_reader_on_another_core_never_gets_a_torn_copy(void)
{
    int32_t status[NativeStatus_Count] = {0}, signals[Signal_Count];
    pthread_t writer;
    waveform_ring_reset(&waveform);
    assert(pthread_create(&writer, NULL, write_frames, NULL) == 0);
    while (status[0] < RACED_FRAMES) {
        snapshot_read(&snapshot, status, signals);
        assert(status[0] == signals[0] && status[0] == signals[Signal_Count - 1]);

        /* The oldest frame is the one that the writer is about to overwrite. */
        int16_t frame[WAVEFORM_FRAME_WORDS];
        int32_t oldest = status[0] - WAVEFORM_RING_FRAMES + 1;
        if (oldest >= 0 && waveform_ring_copy(&waveform, (uint32_t)oldest, frame, WAVEFORM_FRAME_WORDS) == 1) {
            assert(frame[0] == (int16_t)oldest && frame[WAVEFORM_FRAME_WORDS - 1] == (int16_t)oldest);
        }
    }
    pthread_join(writer, NULL);
}

int main(void)
{
    jitter_and_drift_lose_nothing_and_hide_nothing();
    a_scan_out_of_step_never_swaps_channels();
    a_full_event_ring_keeps_the_oldest_across_a_wrap();
    the_waveform_ring_tells_lost_from_gone_across_a_wrap();
    a_reader_on_another_core_never_gets_a_torn_copy();
    printf("passed");
    return 0;
}
