namespace GpuTes.Kernels;

/// <summary>One of the kernels. Each is compiled when it is first used.</summary>
internal enum Variant
{
    /// <summary>The whole model, with either scheme.</summary>
    Full,
    PlainMarch,
    PlainUpwind,
}

/// <summary>Something to do with a pass whose type is only known at run time.</summary>
internal interface IPassVisitor<T, out TResult>
    where T : unmanaged, ILanes<T>
{
    TResult Visit<TPass>()
        where TPass : struct, IPass<T>;
}

internal static class Variants
{
    public static Variant For(in Layout layout) => !layout.Has(Features.Plain) ? Variant.Full
        : layout.Has(Features.Upwind) ? Variant.PlainUpwind
        : Variant.PlainMarch;

    /// <summary>March takes four steps a pass. Upwind's phases are long, so it takes eight where it can.</summary>
    public static TResult Accept<T, TResult>(this Variant variant, IPassVisitor<T, TResult> visitor)
        where T : unmanaged, ILanes<T> => variant switch
        {
            Variant.PlainMarch when T.Registers > 16 => visitor.Visit<PlainPass<T, MarchStep<T>>>(),
            Variant.PlainMarch => visitor.Visit<ShortPass<T, MarchStep<T>>>(),
            Variant.PlainUpwind when T.Registers >= 32 => visitor.Visit<PlainPass<T, Twice<T, UpwindStep<T>>>>(),
            Variant.PlainUpwind when T.Registers > 16 => visitor.Visit<PlainPass<T, UpwindStep<T>>>(),
            Variant.PlainUpwind => visitor.Visit<ShortPass<T, Twice<T, UpwindStep<T>>>>(),
            _ => visitor.Visit<NoPass<T>>(),
        };
}
