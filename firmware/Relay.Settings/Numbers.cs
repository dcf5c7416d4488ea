namespace Relay.Settings;

/// <summary>The little mathematics that settings need. The device's core library has no Math class.</summary>
public static class Numbers
{
    public const double Root2 = 1.4142135623730951;
    public const double Root3 = 1.7320508075688772;

    public static double Min(double first, double second) => first < second ? first : second;

    public static double Max(double first, double second) => first > second ? first : second;

    public static double SquareRoot(double value)
    {
        if (value <= 0)
        {
            return 0;
        }

        // From above, Newton's steps fall until they reach the root.
        double root = Max(value, 1);
        for (double next = (root + (value / root)) / 2; next < root; next = (root + (value / root)) / 2)
        {
            root = next;
        }

        return root;
    }

    public static double Hypotenuse(double real, double imaginary) => SquareRoot((real * real) + (imaginary * imaginary));
}
