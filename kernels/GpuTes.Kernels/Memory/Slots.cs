namespace GpuTes.Kernels;

// Kernels know no units. A temperature or an enthalpy is a level: cold and hot are one apart. Heat is counted in
// parcels: 1 is the heat that takes one step's parcel of fluid from cold to hot. Time is counted in steps.

/// <summary>How far a bed has come in its leg, and what it has added up. A leg starts with these cleared.</summary>
/// <remarks>A sum takes two slots, its value and its rounding error.</remarks>
internal static class Progress
{
    public const int MostStepsInPass = 8;

    /// <summary>Sum: the length of the leg in steps. The last step may be a fraction.</summary>
    public const int End = 0;

    /// <summary>Sum: the steps of the passes done.</summary>
    public const int Clock = 2;

    /// <summary>Sum: inlet less outlet, over the steps.</summary>
    public const int Heat = 4;

    /// <summary>Sum: heat lost to the ambient.</summary>
    public const int Lost = 6;

    /// <summary>Sum: the inlet's entropy less the outlet's, over the steps.</summary>
    public const int Entropy = 8;

    /// <summary>Sum: the steps in which the outlet was on the good side of the leg's threshold.</summary>
    public const int GoodSteps = 10;

    /// <summary>Sum: the heat of those steps.</summary>
    public const int GoodHeat = 12;

    /// <summary>1 once a charge's outlet has passed the threshold, after which no step is good.</summary>
    public const int Spoiled = 14;

    /// <summary>Why the leg was cut short: 0 if it was not, else a <see cref="StopReason"/>.</summary>
    public const int Stopped = 15;

    public const int EndOutlet = 16;

    /// <summary>The outlet's change over the latest step.</summary>
    public const int Trend = 17;

    /// <summary>The outlet's mean over the latest step.</summary>
    public const int LatestOutlet = 18;

    /// <summary>How many steps the present pass takes, from none to all of its own.</summary>
    public const int PassSteps = 19;

    public const int PassLoss = 20;

    /// <summary>The fluid on its way from one cell to the next.</summary>
    public const int Parcel = 21;

    /// <summary>The slots up to here are cleared for a leg, and read after it.</summary>
    public const int Count = 22;

    /// <summary>The outlet at the start and at the end of each step of the latest pass.</summary>
    public const int Lines = Count;

    /// <summary>
    /// The fluid that left in each step of the present pass, then the fluid that stands at the outlet.
    /// </summary>
    public const int Outlets = Lines + 2 * MostStepsInPass;

    /// <summary>Worked out once a launch, where it measures.</summary>
    public const int InletEntropy = Outlets + MostStepsInPass + 1;

    /// <summary>The uptake of the zone that is being crossed, times the present step's share.</summary>
    public const int Rise = InletEntropy + 1;

    public const int Size = Rise + 1;
}

internal static class StopReason
{
    public const int Cutoff = 1;
    public const int HeatDelivered = 2;
}

/// <summary>What is the same in every leg and zone of a bed.</summary>
internal static class BedSlot
{
    public const int Ambient = Progress.Size;

    /// <summary>Entropy is Scale·atanh((level − Centre)/(level + Offset)) plus a cubic in the level.</summary>
    public const int EntropyScale = Ambient + 1;
    public const int EntropyCentre = Ambient + 2;
    public const int EntropyOffset = Ambient + 3;
    public const int EntropyCubic = Ambient + 4;

    /// <summary>The fluid's temperature against its enthalpy, as a <see cref="Polynomial"/>.</summary>
    public const int FluidCurve = EntropyCubic + Polynomial.CubicTerms;

    public const int End = FluidCurve + Polynomial.Header + Polynomial.FluidTerms;
}

/// <summary>A zone's filler: temperature against enthalpy, in three regimes.</summary>
internal static class ZoneSlot
{
    /// <summary>Each regime is a line, given as intercept and slope.</summary>
    public const int Solid = 0;
    public const int Mushy = 2;
    public const int Liquid = 4;

    /// <summary>The enthalpies between which the filler melts; far out of reach where it does not.</summary>
    public const int Solidus = 6;
    public const int Liquidus = 7;

    /// <summary>1 / (liquidus − solidus).</summary>
    public const int MeltRate = 8;

    /// <summary>Takes the place of the solid's line where properties vary, whose slope is then its steepest.</summary>
    public const int SolidCurve = 9;

    public const int Size = SolidCurve + Polynomial.Header + Polynomial.SolidTerms;
}

/// <summary>
/// A leg is a stretch of time with one flow and one inlet. Each bed has a table for each of its legs.
/// </summary>
internal static class LegSlot
{
    public const int Inlet = 0;

    /// <summary>March: the fluid held in a cell, in parcels. Upwind: the Courant number.</summary>
    public const int Advection = 1;

    /// <summary>The outlet level that ends the leg.</summary>
    public const int Cutoff = 2;

    /// <summary>The heat that ends the leg.</summary>
    public const int HeatWanted = 3;

    /// <summary>The outlet level that parts good steps from others.</summary>
    public const int Threshold = 4;

    /// <summary>The share of its excess over the ambient that a stream loses as it passes a lid.</summary>
    public const int StreamLidLoss = 5;

    /// <summary>The largest shares of a step over which explicit conduction is stable.</summary>
    public const int FluidPart = 6;
    public const int FillerPart = 7;

    /// <summary>The rise of a cell's fluid for one unit of conducted heat.</summary>
    public const int FluidUptake = 8;

    public const int Size = 9;
}

/// <summary>
/// A zone's part of a leg's table. A resistance is a temperature gap for each unit of heat in a step.
/// </summary>
internal static class ExchangeSlot
{
    /// <summary>The rise of the filler's enthalpy for one unit of heat.</summary>
    public const int Uptake = 0;

    /// <summary>For each regime, 1 / the whole resistance. Used where that does not depend on the state.</summary>
    public const int Gains = 1;

    /// <summary>
    /// For each regime, the least resistance with which neither fluid nor filler overshoots the other.
    /// </summary>
    public const int Floors = 4;

    /// <summary>1 / uptake.</summary>
    public const int Capacity = 7;

    /// <summary>The uptake, times how far into the step the scheme takes the filler's temperature.</summary>
    public const int FillerLag = 8;

    /// <summary>
    /// Times the filler's slope squared, the resistance that spreads a front as much as the delay does.
    /// </summary>
    public const int DelaySpread = 9;

    /// <summary>The resistance inside a solid particle, and what is added to it by melting.</summary>
    public const int Inside = 10;
    public const int InsideMelted = 11;

    /// <summary>Between neighbouring cells.</summary>
    public const int FluidConductance = 12;
    public const int FillerConductance = 13;

    /// <summary>In standby, from the fluid or the filler of an end cell through its lid to the ambient.</summary>
    public const int FluidLid = 14;
    public const int FillerLid = 15;

    /// <summary>Heat lost through a cell's wall for each unit of temperature. March loses it twice a cell.</summary>
    public const int WallLoss = 16;

    /// <summary>For each regime, the filler's lag less the delay's spread, at the slope of its line.</summary>
    public const int LineLags = 17;

    /// <summary>
    /// A cubic in the fluid's enthalpy: the resistance of the film, of the fluid's own cooling, and of the inside of a
    /// solid particle that is not resolved.
    /// </summary>
    public const int Film = 20;

    /// <summary>
    /// With constant properties, in place of the last two: each regime's line, as intercept and slope, times −gain.
    /// </summary>
    public const int HeatLines = LineLags;

    public const int Size = Film + Polynomial.CubicTerms;
}

/// <summary>A shell of a resolved particle, counted from the inside out.</summary>
internal static class ShellSlot
{
    /// <summary>Its share of the particle's volume, and the inverse.</summary>
    public const int Volume = 0;
    public const int InverseVolume = 1;

    /// <summary>The resistance across its outer face, as a share of <see cref="ExchangeSlot.Inside"/>.</summary>
    public const int Face = 2;

    /// <summary>Scratch: 0 solid, 1 mushy, 2 liquid.</summary>
    public const int Regime = 3;

    /// <summary>Scratch: the heat that it passes inwards is Offset + Share × the heat that it receives.</summary>
    public const int Offset = 4;
    public const int Share = 5;

    public const int Size = 6;
}

/// <summary>
/// A cell's enthalpies. A resolved particle's shells follow each other, and any compensation follows them all.
/// </summary>
internal static class CellSlot
{
    public const int Fluid = 0;
    public const int Filler = 1;
}

/// <summary>What <see cref="Thermometers"/> writes for each cell.</summary>
internal static class Reading
{
    public const int Fluid = 0;
    public const int Filler = 1;
    public const int LiquidFraction = 2;
    public const int Size = 3;
}
