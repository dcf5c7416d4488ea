/* The harness on QEMU's bare "virt" machine. It reaches the host's files by semihosting. */
#include "port.h"

enum { SYS_OPEN = 0x01, SYS_WRITE0 = 0x04, SYS_WRITE = 0x05, SYS_READ = 0x06, SYS_EXIT = 0x18 };
enum { MODE_READ_BINARY = 1, MODE_WRITE_BINARY = 5 };
enum { EXIT_NORMAL = 0x20026, EXIT_ERROR = 0x20023 };
enum { STACK_PAINT = 0x5A5A5A5A };

/* From rv32.ld. */
extern uint32_t stack_bottom[], stack_top[];
extern char code_start[], code_end[], tables_start[], tables_end[];

static uintptr_t script;
static uintptr_t results;

__asm__(".pushsection .text.start, \"ax\"\n"
        ".global _start\n"
        "_start: la sp, stack_top\n"
        "        la t0, trap\n"
        "        csrw mtvec, t0\n"
        "        j port_start\n"
        ".balign 4\n"
        "trap:   j port_trap\n"
        /* The three instructions that mark a semihosting call must be uncompressed and on one page. */
        ".balign 16\n"
        ".option push\n"
        ".option norvc\n"
        "semihost: slli zero, zero, 0x1f\n"
        "        ebreak\n"
        "        srai zero, zero, 7\n"
        "        ret\n"
        ".option pop\n"
        ".popsection\n");

uintptr_t semihost(uintptr_t operation, uintptr_t argument);

static uintptr_t call_with(uintptr_t operation, uintptr_t first, uintptr_t second, uintptr_t third)
{
    uintptr_t arguments[] = {first, second, third};
    return semihost(operation, (uintptr_t)arguments);
}

void port_fail(const char *message)
{
    semihost(SYS_WRITE0, (uintptr_t)message);
    for (;;) {
        semihost(SYS_EXIT, EXIT_ERROR);
    }
}

void port_trap(void)
{
    port_fail("the processor took an exception\n");
}

void port_read(void *block, size_t bytes)
{
    if (bytes > 0 && call_with(SYS_READ, script, (uintptr_t)block, bytes) != 0) {
        port_fail("the script ends early\n");
    }
}

void port_write(const void *block, size_t bytes)
{
    if (bytes > 0 && call_with(SYS_WRITE, results, (uintptr_t)block, bytes) != 0) {
        port_fail("the results cannot be written\n");
    }
}

uint32_t port_instructions(void)
{
    uint32_t count;
    __asm__ volatile("csrr %0, minstret" : "=r"(count) : : "memory");
    return count;
}

PortMemory port_memory(void)
{
    const uint32_t *deepest = stack_bottom;
    while (*deepest == STACK_PAINT) {
        deepest++;
    }
    return (PortMemory){tables_end - tables_start, (stack_top - deepest) * 4, code_end - code_start};
}

void port_start(void)
{
    uint32_t *in_use;
    __asm__ volatile("mv %0, sp" : "=r"(in_use));
    for (volatile uint32_t *word = stack_bottom; word < in_use; word++) {
        *word = STACK_PAINT;
    }

    script = call_with(SYS_OPEN, (uintptr_t) "script.bin", MODE_READ_BINARY, sizeof "script.bin" - 1);
    results = call_with(SYS_OPEN, (uintptr_t) "results.bin", MODE_WRITE_BINARY, sizeof "results.bin" - 1);
    harness_run();
    semihost(SYS_EXIT, EXIT_NORMAL);
}
