using GpuTes.Kernels;

namespace GpuTes.Solver;

/// <summary>The three things that can be refined.</summary>
[Flags]
internal enum Dimensions
{
    None = 0,

    /// <summary>The cells. The steps shorten with them only as far as the front must not cross more than one.</summary>
    Cells = 1,

    /// <summary>Every limit on the step, but that of a step that follows the fluid.</summary>
    Steps = 2,
    Shells = 4,
}

/// <summary>How finely a bed is solved, and in what precision.</summary>
/// <param name="StepScale">Multiplies march's limits on a step, other than the front's.</param>
internal readonly record struct Discretisation(Mesh Mesh, double StepScale, bool IsDouble)
{
    /// <summary>The steps in which the front crosses a cell: one or more.</summary>
    public double StepsInCell { get; init; } = 1;

    /// <summary>Whether that stays at one, where the errors of cells and steps partly cancel.</summary>
    public bool KeepsPace { get; init; }

    public Discretisation Finer(Dimensions dimensions) => Scaled(dimensions, 2);

    public Discretisation Coarser(Dimensions dimensions) => Scaled(dimensions, 0.5);

    /// <summary>This one, with some dimensions as in another.</summary>
    public Discretisation With(Dimensions dimensions, in Discretisation other)
    {
        Mesh mesh = (Has(dimensions, Dimensions.Cells) ? other.Mesh : Mesh) with
        {
            Shells = Has(dimensions, Dimensions.Shells) ? other.Mesh.Shells : Mesh.Shells,
        };
        Discretisation ofSteps = Has(dimensions, Dimensions.Steps) ? other : this;
        return this with
        {
            Mesh = mesh,
            StepScale = ofSteps.StepScale,
            StepsInCell = KeepsPace ? 1 : Math.Max(ofSteps.StepsInCell * ofSteps.Mesh.Cells / mesh.Cells, 1),
        };
    }

    private static bool Has(Dimensions dimensions, Dimensions one) => (dimensions & one) != 0;

    private static int Scaled(int count, double factor) => count == 0 ? 0 : Math.Max(1, (int)(count * factor));

    public Discretisation Scaled(Dimensions dimensions, double factor)
    {
        Mesh all = new(
            Scaled(Mesh.FirstZone, factor),
            Scaled(Mesh.SecondZone, factor),
            Scaled(Mesh.ThirdZone, factor),
            Scaled(Mesh.Shells, factor));
        return With(dimensions, this with { Mesh = all, StepScale = StepScale / factor });
    }
}
