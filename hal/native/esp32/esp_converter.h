/* The board's converter: esp_ad7606.c or esp_onchip.c. The protection task calls these, so the interrupt lands on its core. */
#ifndef RELAY_ESP_CONVERTER_H
#define RELAY_ESP_CONVERTER_H

#include "esp_err.h"
#include "frame_buffer.h"
#include "freertos/FreeRTOS.h"
#include "freertos/task.h"

#define RETURN_ON_ERROR(call)       \
    do {                            \
        esp_err_t outcome = (call); \
        if (outcome != ESP_OK) {    \
            return outcome;         \
        }                           \
    } while (0)

/* Fills the buffer from an interrupt, and notifies the task of each frame. */
esp_err_t converter_start(FrameBuffer *buffer, TaskHandle_t task);

/* Frees whatever converter_start set up, however far it came. */
void converter_stop(void);

/* For the interrupt. Returns whether it must yield. */
static inline bool converter_wake(TaskHandle_t task)
{
    BaseType_t woken = pdFALSE;
    vTaskNotifyGiveFromISR(task, &woken);
    return woken == pdTRUE;
}

#endif
