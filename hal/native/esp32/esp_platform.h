/* The ESP32-S3's pins and watchdog, beyond what platform.h asks for. */
#ifndef RELAY_ESP_PLATFORM_H
#define RELAY_ESP_PLATFORM_H

#include <stdbool.h>

/* Makes the contact pins outputs, low from the first instant, and the breaker's status pins inputs. */
bool platform_claim_pins(void);

/* The watchdog resets the chip, which lets the pull-downs drop every contact. */
void watchdog_start(void);
void watchdog_feed(void);
void watchdog_stop(void);
bool watchdog_caused_reset(void);

#endif
