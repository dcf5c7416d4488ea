/* The converters' word formats; see converter_words.h. */
#include "converter_words.h"

#include "relay_placement.h"

/* Bits 13 to 16 are the channel, and bit 17, which must be 0, is the unit. */
enum { ONCHIP_DATA_MASK = 0xFFF, ONCHIP_SOURCE_SHIFT = 13, ONCHIP_SOURCE_MASK = 0x1F };

RELAY_CODE bool ad7606_take(FrameBuffer *buffer, const uint8_t *bytes, int64_t now_us)
{
    int16_t sample[Channel_Count];
    for (unsigned channel = 0; channel < Channel_Count; channel++) {
        sample[channel] = (int16_t)(bytes[2 * channel] << 8 | bytes[2 * channel + 1]);
    }
    frame_buffer_pace(buffer, 1, now_us);
    return frame_buffer_put(buffer, sample, now_us);
}

RELAY_CODE bool onchip_take(FrameBuffer *buffer, OnChipScan *scan, const uint8_t *adc_channels, const uint32_t *words,
                            int64_t now_us)
{
    bool wake = false;
    frame_buffer_pace(buffer, BOARD_SAMPLES_PER_FRAME, now_us);
    for (unsigned place = 0; place < FRAME_COUNTS; place++) {
        uint32_t source = (words[place] >> ONCHIP_SOURCE_SHIFT) & ONCHIP_SOURCE_MASK;
        if (source != adc_channels[scan->filled]) {
            if (scan->is_in_step) {
                frame_buffer_skip(buffer, 1);
            }
            scan->is_in_step = false;
            scan->filled = 0;
        }
        if (source == adc_channels[scan->filled]) {
            scan->is_in_step = true;
            scan->sample[scan->filled++] = (int16_t)(words[place] & ONCHIP_DATA_MASK);
        }
        if (scan->filled == Channel_Count) {
            scan->filled = 0;
            wake |= frame_buffer_put(buffer, scan->sample, now_us);
        }
    }
    return wake;
}
