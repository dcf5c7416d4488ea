/* What a harness needs from the machine under it: script.bin to read, and results.bin to write. */
#ifndef PORT_H
#define PORT_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    int32_t table_bytes;
    int32_t stack_bytes;
    int32_t code_bytes;
} PortMemory;

/* The harness itself, which the port calls. */
void harness_run(void);

void port_read(void *block, size_t bytes);
void port_write(const void *block, size_t bytes);
_Noreturn void port_fail(const char *message);

/* These give zeros where the machine cannot tell. */
uint32_t port_instructions(void);
PortMemory port_memory(void);

static inline int32_t port_read_word(void)
{
    int32_t word;
    port_read(&word, sizeof word);
    return word;
}

#endif
