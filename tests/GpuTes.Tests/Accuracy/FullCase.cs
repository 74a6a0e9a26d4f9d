using System.Reflection;
using CsCheck;
using GpuTes.Beds;
using GpuTes.Materials;
using GpuTes.Validation;
using static GpuTes.Validation.ScaledBed;

namespace GpuTes.Tests.Accuracy;

/// <summary>A bed with any combination of the model's options. Zero switches an option off.</summary>
/// <remarks>Temperatures are shares of the span, times are in transits, and losses are in NTU.</remarks>
internal sealed record FullCase(double Ntu, double HeldShare, double Charge, double Discharge)
{
    public static Gen<FullCase> Any { get; } =
        from ntu in Draws.Logarithmic(8, 300)
        from share in Gen.OneOf(Draws.Logarithmic(1e-4, 0.01), Draws.Uniform(0.02, 0.8))
        from charge in Draws.Logarithmic(0.2, 3)
        from discharge in Draws.Logarithmic(0.2, 3)
        from standby in Draws.Sometimes(Draws.Logarithmic(0.1, 10))
        from cycles in Gen.Int[1, 2]
        from start in Gen.Enum<Start>()
        from dischargeFlow in Draws.Sometimes(Draws.Logarithmic(0.3, 3))
        from cutoff in Draws.Sometimes(Draws.Uniform(0.1, 0.6))
        from latent in Draws.Sometimes(Draws.Logarithmic(0.1, 3))
        from meltsAt in Draws.Uniform(0.1, 0.9)
        from range in Draws.Sometimes(Draws.Logarithmic(0.005, 0.2))
        from cap in Draws.Sometimes(Draws.Uniform(0.03, 0.4))
        from variation in Draws.Sometimes(Draws.Uniform(-0.3, 0.5))
        from packing in Gen.Enum<PackingKind>()
        from particle in Gen.Enum<ParticleModel>()
        from conductivity in Draws.Logarithmic(2, 100)
        from axial in Draws.Sometimes(Draws.Logarithmic(1, 300))
        from wall in Draws.Sometimes(Draws.Logarithmic(0.002, 0.2))
        from lid in Draws.Sometimes(Draws.Logarithmic(0.001, 0.05))
        from wallCapacity in Draws.Sometimes(Draws.Logarithmic(1e3, 1e5))
        select new FullCase(ntu, share, charge, discharge)
        {
            Standby = standby,
            Cycles = cycles,
            StartsAs = start,
            DischargeFlow = dischargeFlow,
            Cutoff = cutoff,
            Latent = latent,
            MeltsAt = meltsAt,
            Range = range,
            Cap = cap,
            Variation = variation,
            Packing = packing,
            Particle = particle,
            Conductivity = conductivity,
            Axial = axial,
            Wall = wall,
            Lid = lid,
            WallCapacity = wallCapacity,
        };

    internal enum Start
    {
        Cold,
        Hot,
        Stratified,
    }

    public double Standby { get; init; }

    public int? Cycles { get; init; } = 1;

    public Start StartsAs { get; init; }

    /// <summary>Over the charge's flow. The discharge's time shrinks to match.</summary>
    public double DischargeFlow { get; init; }

    /// <summary>How far either outlet may move before its phase ends.</summary>
    public double Cutoff { get; init; }

    /// <summary>Over the sensible heat of the span. Where there is a cap, only the cap melts.</summary>
    public double Latent { get; init; }

    public double MeltsAt { get; init; }

    public double Range { get; init; }

    /// <summary>The share of the height that a denser top layer takes.</summary>
    public double Cap { get; init; }

    /// <summary>The rise in the filler's specific heat over the span. The fluid's rises by half of it.</summary>
    public double Variation { get; init; }

    public PackingKind Packing { get; init; }

    public ParticleModel Particle { get; init; } = ParticleModel.Lumped;

    /// <summary>W/(m·K) of the filler.</summary>
    public double Conductivity { get; init; } = 2;

    /// <summary>W/(m·K) along the bed. With standby alone, the correlation gives it.</summary>
    public double Axial { get; init; }

    public double Wall { get; init; }

    public double Lid { get; init; }

    /// <summary>J/(m²·K).</summary>
    public double WallCapacity { get; init; }

    public BedDesign Design()
    {
        var plain = ScaledBed.Design(Ntu, HeldShare, Charge, Discharge);
        var capacityFlow = plain.Flow.MassFlow * SpecificHeat;
        var filler = plain.Filler with { SpecificHeat = Rising(Variation), Conductivity = Conductivity };
        var latent = Latent * SpecificHeat * Span;
        var melting = Latent == 0
            ? null
            : new Melting(Temperature(MeltsAt), latent, Range * Span, 1.2 * SpecificHeat, Conductivity / 2);
        var flowRatio = DischargeFlow == 0 ? 1 : DischargeFlow;
        return plain with
        {
            Tank = plain.Tank with
            {
                WallU = Wall * capacityFlow / plain.Tank.WallArea,
                LidU = Lid * capacityFlow / plain.Tank.Section,
                WallHeatCapacity = WallCapacity,
            },
            Packing = plain.Packing with { Kind = Packing, Size = Packing == PackingKind.Spheres ? 0.05 : 0.025 },
            Filler = Cap == 0 ? filler with { Melting = melting } : filler,
            Top = Cap == 0 ? null : new Layer(filler with { Density = 1.4 * filler.Density, Melting = melting }, Cap),
            Flow = plain.Flow with
            {
                Fluid = plain.Flow.Fluid with { SpecificHeat = Rising(Variation / 2) },
                DischargeMassFlow = flowRatio * plain.Flow.MassFlow,
            },
            Operation = new Operation(Charge * Transit, Discharge * Transit / flowRatio)
            {
                StandbyTime = Standby * Transit,
                Cycles = Cycles,
                StartsHot = StartsAs == Start.Hot,
                InitialProfile = StartsAs == Start.Stratified ? new Curve([0.9, 1.5], [Cold, Hot]) : null,
                ChargeCutoff = Cutoff == 0 ? null : Temperature(Cutoff),
                DischargeCutoff = Cutoff == 0 ? null : Temperature(1 - Cutoff),
            },
            Model = new ModelOptions
            {
                VariableProperties = Variation != 0,
                Particle = Particle,
                AxialConductivity = Axial == 0 ? null : Axial,
            },
        };
    }

    /// <summary>Names the options that are on.</summary>
    public override string ToString() => string.Join(", ", typeof(FullCase)
        .GetProperties(BindingFlags.Instance | BindingFlags.Public)
        .Where(property => property.GetValue(this) is not 0.0)
        .Select(property => $"{property.Name} = {property.GetValue(this)}"));

    private static Curve Rising(double rise) =>
        rise == 0 ? SpecificHeat : Curve.Sample(t => SpecificHeat * (1 + rise * (Theta(t) - 0.5)), Cold, Hot, 2);
}
