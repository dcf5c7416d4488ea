/* The harness as a host program, for runs under the sanitizers. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "port.h"

enum { MAX_REPORTED_PLACES = 32 };

static FILE *script;
static FILE *results;

void port_fail(const char *message)
{
    fprintf(stderr, "%s\n", message);
    exit(EXIT_FAILURE);
}

void port_read(void *block, size_t bytes)
{
    if (fread(block, 1, bytes, script) != bytes) {
        port_fail("the script ends early");
    }
}

void port_write(const void *block, size_t bytes)
{
    if (fwrite(block, 1, bytes, results) != bytes) {
        port_fail("the results cannot be written");
    }
}

uint32_t port_instructions(void)
{
    return 0;
}

PortMemory port_memory(void)
{
    return (PortMemory){0, 0, 0};
}

/* Like UBSan, reports each place once and goes on, so that one run shows them all. */
void relay_range_error(const char *file, int line, const char *operation, int64_t value)
{
    static struct {
        const char *file;
        int line;
    } reported[MAX_REPORTED_PLACES];

    for (int place = 0; place < MAX_REPORTED_PLACES; place++) {
        if (reported[place].file == file && reported[place].line == line) {
            return;
        }
        if (reported[place].file == NULL) {
            reported[place].file = file;
            reported[place].line = line;
            fprintf(stderr, "%s:%d: runtime error: a %s of %" PRId64 " loses bits\n", file, line, operation, value);
            return;
        }
    }
}

int main(void)
{
    script = fopen("script.bin", "rb");
    results = fopen("results.bin", "wb");
    if (script == NULL || results == NULL) {
        port_fail("script.bin or results.bin cannot be opened");
    }
    harness_run();
    fclose(script);
    return fclose(results) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
