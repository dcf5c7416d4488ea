/* Turns what each kind of converter sends into samples for the double buffer. Both return true when the task must be woken. */
#ifndef RELAY_CONVERTER_WORDS_H
#define RELAY_CONVERTER_WORDS_H

#include "frame_buffer.h"

enum { AD7606_SAMPLE_BYTES = 2 * Channel_Count };

/* One conversion as it leaves DOUTA: V1 first, two's complement, high byte first. */
bool ad7606_take(FrameBuffer *buffer, const uint8_t *bytes, int64_t now_us);

/* Starts as zeros. */
typedef struct {
    int16_t sample[Channel_Count];
    unsigned filled;
    bool is_in_step;
} OnChipScan;

/*
 * One DMA block of FRAME_COUNTS result words of the ESP32-S3. Each word names its ADC1 channel, which is checked against
 * adc_channels, so a missing or spoilt conversion loses a frame and never puts one channel's count in another's place.
 */
bool onchip_take(FrameBuffer *buffer, OnChipScan *scan, const uint8_t *adc_channels, const uint32_t *words, int64_t now_us);

#endif
