namespace Relay.App.Console;

/// <summary>Carries out a request. Returns why it could not, or null.</summary>
internal delegate string? Handler(Request request);

/// <summary>What a command may do, and so what must come before it.</summary>
internal enum Access
{
    Read,

    /// <summary>Changes only the staged settings. It needs the console unlocked.</summary>
    Stage,

    /// <summary>Changes the relay. It needs the console unlocked and, where typed, a confirmation.</summary>
    Act,

    /// <summary>Needs a confirmation where typed.</summary>
    Unlock,
}

/// <summary>One command of the console.</summary>
internal sealed class Command
{
    /// <summary>The usage is the verb and its arguments, with the optional ones in brackets.</summary>
    public Command(string usage, Access access, Handler run, string help)
    {
        Usage = usage;
        Access = access;
        Run = run;
        Help = help;
        string[] words = usage.Split(' ');
        Verb = words[0];
        MostArguments = words.Length - 1;
        for (int place = 1; place < words.Length; place++)
        {
            LeastArguments += words[place][0] == '[' ? 0 : 1;
        }
    }

    public string Usage { get; }

    public string Verb { get; }

    public Access Access { get; }

    public Handler Run { get; }

    public string Help { get; }

    public int LeastArguments { get; }

    public int MostArguments { get; }
}
