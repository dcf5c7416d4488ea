/* What the generated C needs in order to mean the same as the C#, and the hooks that place it in memory. */
#ifndef CORE_PRELUDE_H
#define CORE_PRELUDE_H

#include <stdbool.h>
#include <stdint.h>

_Static_assert(sizeof(int) == 4 && sizeof(long long) == 8, "C# promotes to 32 and 64 bits");
_Static_assert((-2 >> 1) == -1 && (int16_t)0x18000 == INT16_MIN, "C# shifts in the sign, and its casts wrap");

/* A target defines these to put every function and table in internal RAM. */
#ifndef RELAY_CODE
#define RELAY_CODE
#endif
#ifndef RELAY_DATA
#define RELAY_DATA
#endif

/* All of these are sound C#, which its own compiler has checked. */
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wunused-parameter"
#pragma GCC diagnostic ignored "-Wunused-variable"
#pragma GCC diagnostic ignored "-Wtype-limits"
#pragma GCC diagnostic ignored "-Wshadow"

#ifdef RELAY_CHECK_RANGES

/* UBSan does not see a cast or a shift that loses bits, and those are how fixed-point code most often overflows. */
void relay_range_error(const char *file, int line, const char *operation, int64_t value);

static inline int64_t checked_cast(int64_t value, int64_t largest, const char *file, int line)
{
    if (value > largest || value < -largest - 1) {
        relay_range_error(file, line, "cast", value);
    }
    return value;
}

static inline int64_t checked_shift(int64_t value, int count, int64_t largest, const char *file, int line)
{
    if (value > (largest >> count) || value < ((-largest - 1) >> count)) {
        relay_range_error(file, line, "left shift", value);
    }
    return (int64_t)((uint64_t)value << count);
}

#define TO_INT16(value) ((int16_t)checked_cast(value, INT16_MAX, __FILE__, __LINE__))
#define TO_INT32(value) ((int32_t)checked_cast(value, INT32_MAX, __FILE__, __LINE__))
#define SHIFT_LEFT32(value, count) ((int32_t)checked_shift(value, count, INT32_MAX, __FILE__, __LINE__))
#define SHIFT_LEFT64(value, count) checked_shift(value, count, INT64_MAX, __FILE__, __LINE__)

#else

#define TO_INT16(value) ((int16_t)(value))
#define TO_INT32(value) ((int32_t)(value))

/* C leaves the left shift of a negative number undefined. */
#define SHIFT_LEFT32(value, count) ((int32_t)((uint32_t)(value) << (count)))
#define SHIFT_LEFT64(value, count) ((int64_t)((uint64_t)(value) << (count)))

#endif
#endif
