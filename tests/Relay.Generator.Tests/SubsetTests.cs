namespace Relay.Generator.Tests;

[TestClass]
public sealed class SubsetTests
{
    [TestMethod]
    [DataRow("double _gain;", "double")]
    [DataRow("int F(int x) => (int)(x * 0.5);", "double")]
    [DataRow("int F(int x) { var text = \"a\"; return x; }", "string")]
    [DataRow("int[,] _grid;", "outside the subset")]
    [DataRow("T F<T>(T x) => x;", "generics")]
    [DataRow("void F(ref int x) { }", "ref, out")]
    [DataRow("int F(int x) => x > 0 ? G(x - 1) : 0; int G(int x) => F(x);", "recursive")]
    [DataRow("int F(int x) => System.Math.Abs(x);", "Math.Abs")]
    [DataRow("int F(int x) => checked(x + 1);", "checked")]
    [DataRow("void F() { throw null; }", "Throw")]
    [DataRow("void F(int[] x) { foreach (int y in x) { } }", "Loop")]
    [DataRow("int F(int x) => x switch { 1 => 2, _ => 3 };", "SwitchExpression")]
    [DataRow("int F(int[] x) => x.Length;", "no Length")]
    [DataRow("int F() { int[] x = new int[3]; return x[0]; }", "'new' is allowed only")]
    [DataRow("int[] _x = new int[3];", "readonly")]
    [DataRow("readonly int[] _x; Core(int n) { _x = new int[n]; }", "constant")]
    [DataRow("readonly int[] _x; Core(bool b) { if (b) { _x = new int[2]; } }", "outside any branch")]
    [DataRow("readonly int[] _x = new int[1]; Core(int[] y) { _x = y; }", "assigned once")]
    [DataRow("static int s_count;", "state belongs in an object")]
    [DataRow("static readonly int[] T = new int[4];", "list its items")]
    [DataRow("static readonly int[] T = { 1 }; void F() { T[0]++; }", "must not be written")]
    [DataRow("static Core() { }", "static constructors")]
    [DataRow("[System.Diagnostics.Conditional(\"DEBUG\")] void F() { }", "conditional")]
    [DataRow("struct Pair { }", "only classes and enums")]
    [DataRow("class Open { }", "sealed")]
    [DataRow("sealed class Short(int x) { int F() => x; }", "primary constructor")]
    [DataRow("sealed class Loop { readonly Loop _next = new Loop(); }", "contains itself")]
    [DataRow("int P { get => 1; set { } } void F() { P += 1; }", "plain assignment")]
    [DataRow("bool F(Core other) => other == null;", "constants")]
    [DataRow("int F(int[] x) => x[^1];", "Index")]
    [DataRow("void F() { int G() => 1; }", "LocalFunction")]
    public void WhatIsOutsideTheSubsetIsRefusedWithItsLine(string member, string reason)
    {
        Translation translation =
            Translator.Translate([new SourceFile("Line/Core.cs", $"sealed class Core {{\n\n{member}\n}}")], "Core");

        Assert.IsEmpty(translation.Files);
        SubsetException violation = translation.Violations[0];
        Assert.Contains(reason, violation.Message);
        Assert.AreEqual(("Line/Core.cs", 3), (violation.File, violation.Line));
    }

    [TestMethod]
    public void OneRunReportsEveryRefusedStatement()
    {
        Translation translation = Translator.Translate(
            [new SourceFile("Core.cs", "static class Core { static void F() {\nfloat x = 1;\nint fine = 2;\nchar y = 'a'; } }")],
                "Core");

        Assert.AreEqual("2 4", string.Join(' ', translation.Violations.Select(violation => violation.Line)));
    }
}
