using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>What a batch's beds do that the kernel's type does not say.</summary>
[Flags]
internal enum Effects
{
    None = 0,
    WallLoss = 1,
    FluidConduction = 2,
    FillerConduction = 4,

    /// <summary>Each enthalpy of the filler has a second slot for its rounding error.</summary>
    Compensation = 8,

    FirstZoneMelts = 16,
    SecondZoneMelts = 32,
    ThirdZoneMelts = 64,
    Melting = FirstZoneMelts | SecondZoneMelts | ThirdZoneMelts,

    VariableProperties = 128,
}

/// <summary>
/// Where things are in a bed's column of slots: progress, bed, zones, legs, shells, the state, and a spare state.
/// Cells count from the top. Each holds its fluid, then its filler shell by shell, then any compensation.
/// </summary>
/// <remarks>A flat struct of integers, because it is a kernel argument.</remarks>
internal readonly struct Layout
{
    public const int Legs = 3;

    /// <summary>
    /// Unused cells at each end of the state, for <see cref="PlainPass{T, TStage}"/> to write to as it starts.
    /// </summary>
    public const int MarginCells = 3;

    public readonly int Cells;
    public readonly int Zones;
    public readonly int Shells;
    public readonly int SlotsPerCell;
    public readonly int State;

    /// <summary>
    /// All the slots of a bed. It is odd, which keeps one slot of neighbouring bundles out of one cache set.
    /// </summary>
    public readonly int Size;

    private readonly int secondZone;
    private readonly int thirdZone;
    private readonly int legs;
    private readonly int legSize;
    private readonly int shells;
    private readonly Effects effects;

    /// <param name="secondZone">The first cell of the second zone, or the number of cells where there is none.</param>
    /// <param name="thirdZone">Likewise.</param>
    public Layout(int cells, int secondZone, int thirdZone, int shellCount, Effects effects)
    {
        Zones = thirdZone < cells ? 3 : secondZone < cells ? 2 : 1;
        this.secondZone = secondZone;
        this.thirdZone = thirdZone;
        this.effects = effects;
        Cells = cells;
        Shells = shellCount;
        SlotsPerCell = 1 + shellCount * (Has(Effects.Compensation) ? 2 : 1);
        legs = Zone(Zones);
        legSize = LegSlot.Size + Zones * ExchangeSlot.Size;
        shells = legs + Legs * legSize;
        State = shells + shellCount * ShellSlot.Size + MarginCells * SlotsPerCell;
        Size = (Spare + Math.Max(StateSize, Cells * Reading.Size)) | 1;
    }

    public int StateSize => Cells * SlotsPerCell;

    /// <summary>
    /// Holds the state from before a pass that may have to be taken back, or the thermometers' readings.
    /// </summary>
    public int Spare => State + StateSize + MarginCells * SlotsPerCell;

    [MethodImpl(Hot.Inline)]
    public static int Zone(int zone) => BedSlot.End + zone * ZoneSlot.Size;

    /// <summary>A zone's part of the leg table that starts at <paramref name="leg"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public static int Exchange(int leg, int zone) => leg + LegSlot.Size + zone * ExchangeSlot.Size;

    [MethodImpl(Hot.Inline)]
    public bool Has(Effects effect) => (effects & effect) != 0;

    [MethodImpl(Hot.Inline)]
    public static Effects MeltingIn(int zone) => (Effects)((int)Effects.FirstZoneMelts << zone);

    [MethodImpl(Hot.Inline)]
    public Effects EffectsIn(int zone) => effects & (~Effects.Melting | MeltingIn(zone));

    [MethodImpl(Hot.Inline)]
    public int ZoneOf(int cell) => (cell < secondZone ? 0 : 1) + (cell < thirdZone ? 0 : 1);

    [MethodImpl(Hot.Inline)]
    public int StartOf(int zone) => zone == 0 ? 0 : zone == 1 ? secondZone : thirdZone;

    /// <summary>The first cell below a zone.</summary>
    [MethodImpl(Hot.Inline)]
    public int EndOf(int zone) => zone == 0 ? secondZone : zone == 1 ? thirdZone : Cells;

    public int Leg(int index) => legs + index * legSize;

    [MethodImpl(Hot.Inline)]
    public int Shell(int shell) => shells + shell * ShellSlot.Size;

    /// <summary>The slot of a cell's fluid. Its filler follows.</summary>
    [MethodImpl(Hot.Inline)]
    public int Cell(int cell) => State + cell * SlotsPerCell;
}
