namespace Relay.Nano.Tests;

/// <summary>One sample of each thing that the IL check must find, and some that it must let pass.</summary>
internal static class Hazards
{
    internal enum Colour
    {
        Red,
    }

    internal interface IDefaulted
    {
        int Value() => 1;
    }

    public static T Generic<T>(T value) => value;

    public static int CallsGeneric() => Generic(1);

    public static int Delegated(Func<int> source) => source();

    public static int Checked(int value) => checked(value + 1);

    public static int Grid() => (new int[2, 2])[1, 1];

    public static string Printed(Colour colour) => colour.ToString();

    public static unsafe int Pointer(int* value) => *value;

    public static unsafe int OnTheStack(int length)
    {
        int* items = stackalloc int[length];
        return items[0];
    }

    internal static class Harmless
    {
        public static readonly int[] Table = [1, 2, 3, 4];

        public static int Item(long index) => Table[index] + (int)Colour.Red;
    }

    internal static class Dependent
    {
        public static readonly int First = Harmless.Item(0);
    }
}
