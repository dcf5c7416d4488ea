/* Where the real-time code and its tables go. On the ESP32 that is internal RAM, so that no frame waits for the flash cache. */
#ifndef RELAY_PLACEMENT_H
#define RELAY_PLACEMENT_H

#if defined(RELAY_INTERNAL_RAM) || defined(ESP_PLATFORM)
/* ESP-IDF's linker script puts these sections in internal RAM; they are what IRAM_ATTR and DRAM_ATTR stand for. */
#define RELAY_CODE __attribute__((section(".iram1.relay")))
#define RELAY_DATA __attribute__((section(".dram1.relay")))
#else
#define RELAY_CODE
#define RELAY_DATA
#endif

#endif
