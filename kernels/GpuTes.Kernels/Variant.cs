namespace GpuTes.Kernels;

internal enum SchemeKind
{
    March,
    Upwind,
    Rest,
}

internal enum FillerKind
{
    /// <summary>Linear, in a bed with one zone, no losses and no conduction.</summary>
    Plain,
    Linear,
    Melting,
    Varying,
    Resolved,
}

/// <summary>Something to do with a pass whose type is only known at run time.</summary>
internal interface IPassVisitor<T, out TResult>
    where T : unmanaged, ILanes<T>
{
    TResult Visit<TPass>()
        where TPass : struct, IPass<T>;
}

/// <summary>Names one of the kernels. Each is compiled when it is first used.</summary>
internal readonly record struct Variant(SchemeKind Scheme, FillerKind Filler)
{
    public static IEnumerable<Variant> All =>
        from scheme in Enum.GetValues<SchemeKind>()
        from filler in Enum.GetValues<FillerKind>()
        where (scheme, filler) != (SchemeKind.Rest, FillerKind.Plain)
        select new Variant(scheme, filler);

    public int StepsPerPass<T>()
        where T : unmanaged, ILanes<T> => Accept(new StepCounter<T>());

    public TResult Accept<T, TResult>(IPassVisitor<T, TResult> visitor)
        where T : unmanaged, ILanes<T> => (Scheme, Filler) switch
        {
            (SchemeKind.March, FillerKind.Plain) => AcceptPlain<T, March<T>, TResult>(visitor),
            (SchemeKind.Upwind, FillerKind.Plain) => AcceptPlain<T, Upwind<T>, TResult>(visitor),
            (SchemeKind.March, _) => AcceptFull<T, March<T>, TResult>(visitor),
            (SchemeKind.Upwind, _) => AcceptFull<T, Upwind<T>, TResult>(visitor),
            _ => AcceptFull<T, Rest<T>, TResult>(visitor),
        };

    private static TResult AcceptPlain<T, TStep, TResult>(IPassVisitor<T, TResult> visitor)
        where T : unmanaged, ILanes<T>
        where TStep : struct, IPlainSteps<TStep, T> => T.Registers >= 8 * TStep.Registers
            ? visitor.Visit<PlainPass<T, Twice<T, TStep>>>()
            : visitor.Visit<PlainPass<T, TStep>>();

    private TResult AcceptFull<T, TScheme, TResult>(IPassVisitor<T, TResult> visitor)
        where T : unmanaged, ILanes<T>
        where TScheme : struct, IScheme<T> => Filler switch
        {
            FillerKind.Melting => visitor.Visit<FullPass<T, TScheme, MeltingFiller<T>>>(),
            FillerKind.Varying => visitor.Visit<FullPass<T, TScheme, VaryingFiller<T>>>(),
            FillerKind.Resolved => visitor.Visit<FullPass<T, TScheme, ResolvedFiller<T>>>(),
            _ => visitor.Visit<FullPass<T, TScheme, LinearFiller<T>>>(),
        };

    private sealed class StepCounter<T> : IPassVisitor<T, int>
        where T : unmanaged, ILanes<T>
    {
        public int Visit<TPass>()
            where TPass : struct, IPass<T> => TPass.Steps;
    }
}
