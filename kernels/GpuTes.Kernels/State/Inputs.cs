namespace GpuTes.Kernels;

// Kernels know no units but the second. A temperature or an enthalpy is a level: cold and hot are one apart. Heat is
// counted in the bed's capacity. So a heat capacity is a share of the bed's, and a flow or a conductance is in 1/s.

/// <summary>The scale of temperatures and enthalpies.</summary>
/// <remarks>
/// Cold and hot lie near ±½, where single precision is finest. Zero is off centre, at no temperature that a user would
/// choose: a front that decayed towards it would fill the bed with denormal numbers, which are slow.
/// </remarks>
internal static class Levels
{
    public const double Cold = -31.0 / 64;
    public const double Hot = Cold + 1;

    /// <summary>Beyond any level, yet safe to multiply in single precision.</summary>
    public const double OutOfReach = 1e9;
}

/// <summary>What the host says of every bed. Zones, flow laws and what only some beds need follow it.</summary>
internal struct Inputs<T>
    where T : unmanaged, ILanes<T>
{
    public Resolution<T> Resolution;
    public Tank<T> Tank;
    public Fluid<T> Fluid;
    public Control<T> Control;
}

/// <summary>How finely a bed is solved. It is all that differs among the inputs of a bed's meshes.</summary>
internal struct Resolution<T>
    where T : unmanaged, ILanes<T>
{
    public T Cells;

    /// <summary>The heat that the flow offers in a step in which the front crosses one cell, and the fluid.</summary>
    public T FrontThroughput;
    public T FluidThroughput;

    /// <summary>The share of a cell that the front crosses in a step.</summary>
    public T FrontShare;

    /// <summary>The heat that it offers until a jump at the inlet has left the bed; 0 where no jump shows.</summary>
    public T Flush;

    /// <summary>Multiplies every other limit on march's step. For upwind it is the Courant number.</summary>
    public T StepScale;

    /// <summary>The shortest time of the transients that a change of direction starts.</summary>
    public T TransientTime;

    /// <summary>The share of the bed's height that a cell takes, in each zone from the top.</summary>
    public T FirstWidth;
    public T SecondWidth;
    public T ThirdWidth;

    [MethodImpl(Hot.Inline)]
    public readonly T Width(int zone) => zone == 0 ? FirstWidth : zone == 1 ? SecondWidth : ThirdWidth;
}

/// <summary>The bed as a whole, and its surroundings.</summary>
internal struct Tank<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The heat capacity of the held fluid, and of the wall that follows it.</summary>
    public T Held;

    /// <summary>The filler's heat capacity without latent heat, and its mean resistance behind the film.</summary>
    public T Sensible;
    public T Inside;

    /// <summary>The part of that resistance that is a capsule's shell or a tunnel's tube.</summary>
    public T Capsule;

    /// <summary>How far the speed of a front differs among its temperatures, as a share of its mean.</summary>
    public T SpeedSpread;

    /// <summary>The conductance from end to end without flow, in the zone where it is least.</summary>
    public T Conduction;

    /// <summary>The steady conductance to the ambient of the side wall, and of each lid.</summary>
    public T Wall;
    public T SteadyLid;

    /// <summary>A lid's conductance at the first instant: its film's, where it holds heat.</summary>
    public T Lid;

    /// <summary>The ambient's temperature, and the fluid's enthalpy at it.</summary>
    public T Ambient;
    public T AmbientEnthalpy;

    /// <summary>The enthalpy of a bed that starts uniform, and the fluid's at the mean of hot and cold.</summary>
    public T Initial;
    public T MeanEnthalpy;

    /// <summary>How many times the gap between fluid and filler can fall by e, with this conductance × time.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly T Settlings(T exchange) => exchange * (1 / Held + 1 / Sensible);

    /// <summary>The share of the filler that warms with a conducting fluid, or of the fluid with the filler.</summary>
    /// <remarks>
    /// Where the two settle far within the time, they conduct as one. Otherwise the share is of second order in the
    /// time, and the exchange passes the heat on.
    /// </remarks>
    [MethodImpl(Hot.Inline)]
    public readonly T FollowingShare(T exchange, bool withFluid)
    {
        const double HalfWay = 8;
        T settlings = Settlings(exchange);
        T following = (withFluid ? Held : Sensible) * settlings * settlings;
        return following / T.AddProduct(following, HalfWay * HalfWay, Held + Sensible);
    }
}

/// <summary>A stretch of the bed that holds one filler. Its numbers are those of a whole bed of that filler.</summary>
internal struct Zone<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The heat that takes the filler from cold to hot.</summary>
    public T Capacity;

    /// <summary>The resistance inside a solid particle, and what melting adds to it.</summary>
    public T Inside;
    public T InsideMelted;

    /// <summary>The mass of filler, over that of all the filler that can melt; 0 where this cannot.</summary>
    public T MeltingShare;

    public AxialConductance<T> InFluid;
    public AxialConductance<T> InFiller;
    public Filler<T> Filler;
}

/// <summary>A zone of a bed whose resolved particles melt.</summary>
internal struct ZoneWithPotential<T>
    where T : unmanaged, ILanes<T>
{
    public Zone<T> Zone;
    public Potential<T> Potential;
}

/// <summary>How a zone's conductivities follow its temperature, as factors on those at the mean.</summary>
internal struct ZoneCurves<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>On <see cref="AxialConductance{T}.Stagnant"/>, against the temperature of what conducts.</summary>
    public Sextic<T> InFluid;
    public Sextic<T> InFiller;

    /// <summary>On <see cref="Zone{T}.Inside"/>, against the filler's enthalpy within the range of its fit.</summary>
    public Cubic<T> Inside;
}

/// <summary>What a bed is asked to do. Limits on the outlet are enthalpies of the fluid.</summary>
internal struct Control<T>
    where T : unmanaged, ILanes<T>
{
    public Direction<T> Charge;
    public Direction<T> Discharge;
    public T StandbyTime;

    /// <summary>A flow below this carries next to none of the bed's heat.</summary>
    public T Trickle;

    /// <summary>The length of a whole series.</summary>
    public T SeriesTime;

    /// <summary>A row that is cut off before it has been offered this much heat sets no new outlet.</summary>
    public T LeastFlow;

    /// <summary>The number of cycles, or the most that the search for the periodic state may take.</summary>
    public T Cycles;

    /// <summary>The distance from the periodic state that counts as arrived.</summary>
    public T PeriodicWithin;

    /// <summary>The front's transfer units, as conduction and the film together leave them.</summary>
    public T Sharpness;

    /// <summary>The first cycle after which the search may extrapolate.</summary>
    public T ExtrapolatesFrom;

    /// <summary>Turn a series' supply and demand into heat for one tank, or its mass flow into a flow.</summary>
    public T SupplyScale;
    public T DemandScale;

    /// <summary>
    /// The heat a second that a heater can give to one tank, in the rows whose price is below a limit.
    /// </summary>
    public T Heater;
    public T BuyBelow;

    /// <summary>Turns a schedule's kelvin into a level.</summary>
    public Line<T> LevelOfKelvin;
}

/// <summary>A charge or a discharge.</summary>
internal struct Direction<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>In a plant, the most that may flow.</summary>
    public T Flow;
    public T Time;
    public T Cutoff;

    /// <summary>The outlet that ends a charge's effective time, or a discharge's useful time.</summary>
    public T Threshold;
}
