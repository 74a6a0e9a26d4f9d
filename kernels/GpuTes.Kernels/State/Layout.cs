namespace GpuTes.Kernels;

/// <summary>The slots that a record takes.</summary>
internal static class Size
{
    public static int Of<TRecord>()
        where TRecord : unmanaged => Unsafe.SizeOf<TRecord>() / Unsafe.SizeOf<OneDouble>();
}

/// <summary>Where things are in a bed's inputs and in its arrays.</summary>
/// <remarks>A flat struct of integers, because a GPU's threads read it from a table.</remarks>
internal readonly struct Layout
{
    /// <summary>Unused cells at each end, for <see cref="PlainPass{T, TStage}"/> to write to as it starts.</summary>
    public const int MarginCells = 3;

    /// <summary>The slots of a <see cref="Row{T}"/>.</summary>
    public const int RowSize = 4;

    /// <summary>The slots that conduction takes for each cell.</summary>
    public const int EliminationSize = 3;

    /// <summary>The directions that the search for the periodic state remembers.</summary>
    public const int SearchDepth = 8;

    /// <summary>The most steps of one pass over the cells.</summary>
    public const int MostStepsInPass = 8;

    /// <summary>The slots of the log that rows of tables may fill before the host must read them.</summary>
    private const int TableSlots = 4096;

    public readonly Features Features;
    public readonly int Cells;
    public readonly int Zones;
    public readonly int Shells;
    public readonly int WallModes;
    public readonly int Rows;
    public readonly int SeriesRows;

    /// <summary>The numbers of a bed's state, in the <see cref="NodeOrder"/>.</summary>
    public readonly int Nodes;
    public readonly int NodeSize;
    public readonly int CellSize;

    // Places among the inputs.
    public readonly int FirstZone;
    public readonly int ZoneSize;
    public readonly int FlowRange;
    public readonly int FlowTerms;
    public readonly int FlowTermSize;
    public readonly int FlowTermCount;
    public readonly int Transition;
    public readonly int ZoneCurves;
    public readonly int ZoneCurvesSize;
    public readonly int Modes;
    public readonly int ModeSize;
    public readonly int SampleCounts;
    public readonly int LogRoom;
    public readonly int ShellShapes;
    public readonly int InitialState;
    public readonly int InputSize;

    public readonly int ResultSize;
    public readonly int CycleSumsSize;
    public readonly int ProgressSize;

    // Places among the arrays, which begin with the shells.
    public readonly int PassOutlets;
    public readonly int FirstCell;
    public readonly int Elimination;
    public readonly int BesideWall;
    public readonly int Swings;
    public readonly int Capacities;
    public readonly int CycleStart;
    public readonly int Search;
    public readonly int ArraySize;

    /// <summary>The slots of the log, and how many may be filled before another step is safe.</summary>
    public readonly int LogSize;
    public readonly int LogLimit;

    public readonly int TakesOutlets;
    public readonly int TakesProfiles;
    private readonly int secondZone;
    private readonly int thirdZone;

    public Layout(in Shape shape)
    {
        (Features, Rows, SeriesRows) = (shape.Features, shape.Rows, shape.SeriesRows);
        (Cells, Zones, Shells) = (shape.Mesh.Cells, shape.Mesh.Zones, shape.Mesh.Shells);
        (secondZone, thirdZone) = (shape.Mesh.FirstZone, shape.Mesh.FirstZone + shape.Mesh.SecondZone);
        (TakesOutlets, TakesProfiles) = (Math.Sign(shape.OutletPoints), Math.Sign(shape.ProfilePoints));
        WallModes = shape.WallModes;
        Nodes = NodeOrder.Wall(WallModes, Cells, Shells);
        NodeSize = Has(Features.Upwind) ? 3 : 2;
        CellSize = NodeSize * (1 + Shells);

        FirstZone = Size.Of<Inputs<OneDouble>>();
        ZoneSize = ZoneSizeFor(Features);
        FlowRange = FirstZone + Zones * ZoneSize;
        FlowTerms = FlowRange + Size.Of<FlowRange<OneDouble>>();
        FlowTermSize = Size.Of<FlowTerm<OneDouble>>();
        FlowTermCount = FlowTermsFor(Features);
        Transition = FlowTerms + FlowTermCount * FlowTermSize;
        ZoneCurves = Transition + (Has(Features.Transition) ? Size.Of<Transition<OneDouble>>() : 0);
        ZoneCurvesSize = HasCurves ? Size.Of<ZoneCurves<OneDouble>>() : 0;
        Modes = ZoneCurves + Zones * ZoneCurvesSize;
        ModeSize = Size.Of<WallMode<OneDouble>>();
        SampleCounts = Modes + 2 * WallModes * ModeSize;
        LogRoom = SampleCounts + 2;
        ShellShapes = LogRoom + 1;
        InitialState = ShellShapes + (Has(Features.ResolvedParticles) ? 2 * Shells : 0);
        InputSize = InitialState + (Has(Features.GivenState) ? Nodes : 0);

        ResultSize = Size.Of<Results<OneDouble>>();
        CycleSumsSize = Size.Of<CycleSums<OneDouble>>();
        ProgressSize = Cursor.Slots + Size.Of<Progress<OneDouble>>();

        bool keepsStart = !Has(Features.Series) && (TakesSamples || Has(Features.Periodic | Features.SkipsRepeats));
        PassOutlets = Shells * ShellSlots.Size;
        FirstCell = PassOutlets + MostStepsInPass + 1 + MarginCells * CellSize;
        Elimination = FirstCell + Nodes * NodeSize + MarginCells * CellSize;
        BesideWall = Elimination + (Has(Features.Conduction) ? EliminationSize * Cells : 0);
        Swings = BesideWall + (Has(Features.WallModes | Features.WallOnFiller) ? Cells : 0);
        Capacities = Swings + (Has(Features.CellMetrics) ? (Has(Features.Melting) ? 4 : 2) * Cells : 0);
        CycleStart = Capacities + Nodes;
        Search = CycleStart + (keepsStart ? Nodes : 0);
        ArraySize = Search + (Has(Features.Periodic) ? 2 * (1 + SearchDepth) * Nodes : 0);

        // One step may end a phase, and so take all of its samples.
        int phase = TakesSamples ? 4 + 2 * shape.OutletPoints + (1 + 3 * Cells) * shape.ProfilePoints : 0;
        bool hasTable = Has(Features.CycleTable | Features.PlantTable);
        LogLimit = hasTable || (TakesSamples && Has(Features.Series | Features.RecordsAllCycles)) ? TableSlots : 0;
        LogLimit += 2 * phase;
        LogSize = LogLimit == 0 ? 0 : LogLimit + phase + (hasTable ? 4 + CycleSumsSize : 0);
        LogSize += Has(Features.LogsState) ? 1 + Nodes : 0;
    }

    public bool TakesSamples => TakesOutlets + TakesProfiles > 0;

    /// <summary>Whether the zones have <see cref="ZoneCurves{T}"/>.</summary>
    public bool HasCurves => Has(Features.VariableProperties | Features.VariableConduction);

    /// <summary>All the slots of a bed.</summary>
    public long BedSize => (long)InputSize + ResultSize + ProgressSize + ArraySize + LogSize;

    /// <summary>Cycles have two flows beside none, and a series has any.</summary>
    public static int FlowTermsFor(Features features) => (features & Features.Series) != 0 ? 7 : 3;

    public static bool HasPotentials(Features features) =>
        (features & Features.ResolvedParticles) != 0 && (features & Features.Melting) != 0;

    public static int ZoneSizeFor(Features features) =>
        HasPotentials(features) ? Size.Of<ZoneWithPotential<OneDouble>>() : Size.Of<Zone<OneDouble>>();

    public static Features MeltingIn(int zone) => (Features)((int)Features.FirstZoneMelts << zone);

    [MethodImpl(Hot.Inline)]
    public bool Has(Features features) => (Features & features) != 0;

    [MethodImpl(Hot.Inline)]
    public int StartOf(int zone) => zone == 0 ? 0 : zone == 1 ? secondZone : thirdZone;

    /// <summary>The first cell below a zone.</summary>
    [MethodImpl(Hot.Inline)]
    public int EndOf(int zone) => zone == 0 ? secondZone : zone == 1 ? thirdZone : Cells;

    [MethodImpl(Hot.Inline)]
    public int CellsOf(int zone) => EndOf(zone) - StartOf(zone);

    /// <summary>The cell of a zone that a flow in this direction meets first.</summary>
    [MethodImpl(Hot.Inline)]
    public int FirstOnWay(int zone, int direction) => direction > 0 ? StartOf(zone) : EndOf(zone) - 1;

    /// <summary>The zone that a flow in this direction meets after so many others.</summary>
    [MethodImpl(Hot.Inline)]
    public int ZoneOnWay(int index, int direction) => direction > 0 ? index : Zones - 1 - index;
}
