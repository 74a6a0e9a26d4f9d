namespace GpuTes.Kernels;

/// <summary>Whether the tank's wall loses heat, as a type, so that a cell update need not ask.</summary>
internal interface IWall
{
    static abstract bool Loses { get; }
}

internal readonly struct LeakyWall : IWall
{
    public static bool Loses => true;
}

internal readonly struct TightWall : IWall
{
    public static bool Loses => false;
}
