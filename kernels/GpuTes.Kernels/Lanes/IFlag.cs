namespace GpuTes.Kernels;

/// <summary>A condition that is settled as a loop is compiled. Each case gets a copy without the dead work.</summary>
internal interface IFlag
{
    static abstract bool IsSet { get; }
}

internal readonly struct Yes : IFlag
{
    public static bool IsSet => true;
}

internal readonly struct No : IFlag
{
    public static bool IsSet => false;
}
