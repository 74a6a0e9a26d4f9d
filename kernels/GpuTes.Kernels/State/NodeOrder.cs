namespace GpuTes.Kernels;

/// <summary>The order of a bed's state: each cell's fluid and shells, and then the modes of wall and lids.</summary>
internal static class NodeOrder
{
    /// <summary>A cell's fluid. Its shells follow, from the inside out.</summary>
    [MethodImpl(Hot.Inline)]
    public static int Fluid(int cell, int shells) => cell * (1 + shells);

    /// <summary>A mode beside the top cell. Those beside the other cells follow, and then the two lids'.</summary>
    [MethodImpl(Hot.Inline)]
    public static int Wall(int mode, int cells, int shells) => Fluid(cells, shells) + mode * (cells + 2);
}
