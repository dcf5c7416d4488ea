using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace Relay.Simulator.Tests;

/// <summary>The same circuits in this solver and in ngspice. Each is energised from 1000 V peak at 50 Hz.</summary>
[TestClass]
public sealed class NgspiceTests
{
    private const double StepS = 10e-6;
    private const double ClosingS = 0.002;
    private const double EndS = 0.04;

    private readonly Circuit _circuit = new(StepS, 50);

    [TestMethod]
    public void ALossyLineRingsAsInNgspice()
    {
        (Port near, Port far) = (_circuit.AddNode(), _circuit.AddNode());

        // ngspice's line has constant losses, and so has this one when no inductance is left for the earth.
        var constants = new LineConstants(new[,] { { 0.1 } }, new[,] { { 1e-3 } }, new[,] { { 1 / 11.2e-9 } })
        {
            FrontVelocity = 0.9,
        };
        _circuit.Add(new Branch(AddSupply() - near, 20, 0.1));
        _circuit.Add(new Line([near], [far], constants, 264));
        _circuit.Add(new Branch(far, 3000));
        _circuit.Add(new Branch(far, farads: 0.2e-6));

        AssertAgrees(_circuit.Add(new Voltmeter(far)).Output, "v(far)", """
            R1 supply a 20
            L1 a near 0.1
            O1 near 0 far 0 overhead
            R2 far 0 3000
            C2 far 0 0.2u
            .model overhead ltra r=0.1 l=1m c=11.2n len=264
            """);
    }

    [TestMethod]
    public void CoupledWindingsOnASaturatingCoreDrawTheSameInrushAsInNgspice()
    {
        (Port winding, Port secondary) = (_circuit.AddNode(), _circuit.AddNode());
        CoupledBranch coupled = _circuit.Add(new CoupledBranch(
            [AddSupply() - winding, secondary], new[,] { { 1.0, 0 }, { 0, 2 } }, new[,] { { 0.02, 0.012 }, { 0.012, 0.03 } }));
        _circuit.Add(new Branch(secondary, farads: 20e-6));
        _circuit.Add(new Branch(winding, 500));
        _circuit.Add(new SaturableCore(winding, 10, 3.6, 0.01));

        AssertAgrees(coupled.Currents[0], "i(L1)", """
            R1 supply a 1
            L1 a winding 0.02
            R2 secondary b 2
            L2 b 0 0.03
            K1 L1 L2 0.489898
            C2 secondary 0 20u
            R3 winding 0 500
            Gflux 0 flux winding 0 1
            Cflux flux 0 1
            Bcore winding 0 i=v(flux)/10+(max(v(flux)-3.6,0)+min(v(flux)+3.6,0))/0.01
            """);
    }

    private static double[] RunNgspice(string netlist, string probe)
    {
        using var folder = new ScratchFolder();

        // A switch here acts over the step that it closes in, so the supply there rises over that step.
        folder.Write("case.cir", $"""
            case
            Vgate gate 0 pwl(0 0 {ClosingS - StepS} 0 {ClosingS} 1)
            Bsupply supply 0 v=1000*cos(2*pi*50*time)*v(gate)
            {netlist}
            .control
            tran {StepS} {EndS} 0 {StepS} uic
            linearize {probe}
            wrdata out.txt {probe}
            quit
            .endc
            .end
            """);
        try
        {
            using Process ngspice = Process.Start(new ProcessStartInfo("ngspice", "-b -o log.txt case.cir")
            {
                WorkingDirectory = folder.Root,
                RedirectStandardOutput = true,
            })!;
            ngspice.StandardOutput.ReadToEnd();
            ngspice.WaitForExit();
        }
        catch (Win32Exception)
        {
            Assert.Inconclusive("Skipped: ngspice is not installed.");
        }

        return [.. File.ReadLines(folder.PathOf("out.txt")).Skip(1)
            .Select(
                line => double.Parse(line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1], CultureInfo.InvariantCulture))];
    }

    private Port AddSupply()
    {
        Port supply = _circuit.AddNode();
        _circuit.At(ClosingS, _circuit.Add(new Switch(_circuit.AddSource(1000, 0.001, 0)[0] - supply)).Close);
        return supply;
    }

    private void AssertAgrees(Signal ours, string probe, string netlist)
    {
        double[] expected = RunNgspice(netlist, probe);
        _circuit.Start();
        double[] actual = _circuit.Record(ours, EndS);

        Assert.HasCount(actual.Length, expected);
        double worst = expected.Zip(actual, (theirs, own) => Math.Abs(theirs - own)).Max() / expected.Max(Math.Abs);
        Console.WriteLine($"{probe}: worst difference {worst:P3} of the peak");
        Assert.IsLessThan(0.01, worst);
    }
}
