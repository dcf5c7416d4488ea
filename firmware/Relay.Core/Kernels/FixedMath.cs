namespace Relay.Core.Kernels;

/// <summary>Integer arithmetic for the kernels. Unless a method says otherwise, arguments lie within ±2^30.</summary>
internal static class FixedMath
{
    /// <summary>Angles are in turns, Q20.</summary>
    public const int Turn = 1 << 20;

    /// <summary>Where timers stop counting, some 33 minutes, so that none ever wraps.</summary>
    public const int LongAgoUs = 2_000_000_000;

    public static int Abs(int value) => value < 0 ? -value : value;

    public static long AbsLong(long value) => value < 0 ? -value : value;

    public static int Min(int first, int second) => first < second ? first : second;

    public static int Max(int first, int second) => first > second ? first : second;

    public static int Clamp(int value, int limit) => value > limit ? limit : value < -limit ? -limit : value;

    public static int Saturate(long value, int limit) => value > limit ? limit : value < -limit ? -limit : (int)value;

    /// <summary>A value times a per-unit factor. The caller makes sure that the result fits.</summary>
    public static int Scale(int value, int factor) => (int)(((long)value * factor) >> PerUnit.Shift);

    public static long NormSquared(int real, int imaginary) => ((long)real * real) + ((long)imaginary * imaginary);

    /// <summary>Adds a step to a timer that stops at <see cref="LongAgoUs"/>.</summary>
    public static int Elapse(int timerUs, int stepUs) => timerUs < LongAgoUs ? timerUs + stepUs : timerUs;

    /// <summary>The length of a phasor, within 3 %.</summary>
    public static int RoughMagnitude(int real, int imaginary)
    {
        int large = Max(Abs(real), Abs(imaginary));
        int small = Min(Abs(real), Abs(imaginary));
        return Max(large, large - (large >> 3) + (small >> 1));
    }

    /// <summary>The length of a phasor, within 0.3 %: an estimate and one Newton step, with a single 32-bit division.</summary>
    public static int Magnitude(int real, int imaginary)
    {
        int large = Max(Abs(real), Abs(imaginary));
        int small = Min(Abs(real), Abs(imaginary));
        int shift = large >= 1 << 25 ? 16 : large >= 1 << 22 ? 10 : large >= 1 << 18 ? 7 : large >= 1 << 15 ? 3 : 0;
        large >>= shift;
        small >>= shift;
        int estimate = Max(large + (small >> 3), large - (large >> 3) + (small >> 1) + (small >> 5));
        if (estimate == 0)
        {
            return 0;
        }

        return ((estimate + (((large * large) + (small * small)) / estimate) + 1) >> 1) << shift;
    }

    /// <summary>
    /// The square root, rounded down, of a value that is not negative. About 400 instructions: keep it off the hot path.
    /// </summary>
    public static int SquareRoot(long value)
    {
        long root = 0;
        for (long bit = 1L << 60; bit != 0; bit >>= 2)
        {
            if (value >= root + bit)
            {
                value -= root + bit;
                root = (root >> 1) + bit;
            }
            else
            {
                root >>= 1;
            }
        }

        return (int)root;
    }

    /// <summary>A quotient in per unit, held to ±1000 pu; 0 when the divisor is 0. Both lie within ±2^62.</summary>
    public static int Ratio(long dividend, long divisor)
    {
        const int Limit = 1000 * PerUnit.One;
        if (divisor == 0)
        {
            return 0;
        }

        if (AbsLong(dividend) >= 1L << 46)
        {
            long reduced = divisor >> PerUnit.Shift;
            return Saturate(reduced == 0 ? dividend : dividend / reduced, Limit);
        }

        return Saturate(dividend * PerUnit.One / divisor, Limit);
    }

    /// <summary>
    /// As <see cref="Quotient"/>, of values within ±2^62: half the cost of <see cref="Ratio"/>.
    /// </summary>
    public static int Fraction(long dividend, long divisor)
    {
        int shift = ExcessBits(AbsLong(dividend) | divisor);
        return Quotient((int)(dividend >> shift), (int)(divisor >> shift));
    }

    /// <summary>A shift that brings a value from 0 to 2^62 under 2^30, and leaves it 28 bits if it had more.</summary>
    public static int ExcessBits(long value) => EvenBits((int)(value >> 32)) + (value >= 1 << 30 ? 2 : 0);

    /// <summary>A quotient in per unit, held to ±100 pu, within 0.0003 pu. The divisor is not negative; 0 counts as 1.</summary>
    public static int Quotient(int dividend, int divisor)
    {
        const int Limit = 100;
        divisor = Max(divisor, 1);
        int whole = dividend / divisor;
        if (Abs(whole) >= Limit)
        {
            return Clamp(whole, Limit) * PerUnit.One;
        }

        int shift = EvenBits(divisor >> 15);
        return (whole * PerUnit.One) + (((dividend - (whole * divisor)) >> shift) * PerUnit.One / (divisor >> shift));
    }

    /// <summary>The square root of a per-unit value from 0 to 100, within 0.004 pu plus 0.1 %.</summary>
    public static int Root(int value)
    {
        int root = 1 << (EvenBits(value) / 2);
        for (int round = 0; round < 3; round++)
        {
            root = (root + (value / root) + 1) >> 1;
        }

        return root << (PerUnit.Shift / 2);
    }

    /// <summary>The angle of a phasor within ±2^62, from minus to plus half a <see cref="Turn"/>, within 0.02°.</summary>
    public static int Angle(long real, long imaginary)
    {
        long across = AbsLong(real);
        long up = AbsLong(imaginary);
        int tangent = up <= across ? Ratio(up, across) : Ratio(across, up);
        tangent = Min(tangent, PerUnit.One);

        // An odd polynomial for the arctangent, exact in slope at zero, where the frequency tracker works.
        int square = Scale(tangent, tangent);
        int series = 166886 - Scale(square, 54560 - Scale(square, 26320 - Scale(square, 7574)));
        int angle = Scale(tangent, series);
        angle = up <= across ? angle : (Turn / 4) - angle;
        angle = real >= 0 ? angle : (Turn / 2) - angle;
        return imaginary >= 0 ? angle : -angle;
    }

    // How many bits a value that is not negative has, rounded up to an even number. The processor may not count them itself.
    private static int EvenBits(int value)
    {
        int low = value < 1 << 16 ? (value < 1 << 8 ? 0 : 8) : (value < 1 << 24 ? 16 : 24);
        int top = value >> low;
        return low + (top < 1 << 4 ? (top < 1 << 2 ? (top == 0 ? 0 : 2) : 4) : (top < 1 << 6 ? 6 : 8));
    }
}
