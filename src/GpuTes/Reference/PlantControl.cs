using GpuTes.Beds;

namespace GpuTes.Reference;

/// <summary>Decides when a plant's tank flows and when it stands by.</summary>
/// <remarks>
/// A flow that has reached its cut-off stays shut until the other is asked for, so it cannot chatter.
/// </remarks>
internal sealed class PlantControl(Simulation simulation)
{
    /// <summary>A lid alone can cool a trickle past the cut-off, so this many times its power may try again.</summary>
    private const double RetryFactor = 2;

    /// <summary>The share of the bed that is flushed out, where a lid's cool skin would stop a discharge.</summary>
    private const double SkinDepth = 0.05;

    private readonly BedModel bed = simulation.Bed;
    private Drive? shut;
    private bool hasFlushed;

    /// <summary>Nominal joules that must still pass before the cut-off counts.</summary>
    private double? flush;

    /// <summary>Runs one row of the series, and returns the joules that the tank took or gave.</summary>
    public double Run(Drive wanted, double duration)
    {
        if (wanted.Phase != Phase.Standby && (wanted.Phase != shut?.Phase || wanted.Power > RetryFactor * shut?.Power))
        {
            shut = null;
        }

        if (wanted.Phase == Phase.Charge)
        {
            (hasFlushed, flush) = (false, null);
        }

        double heat = 0;
        while (duration > 0)
        {
            Drive drive = shut is null && wanted.Flows ? wanted with { Flush = flush } : wanted.Stopped;
            Stretch stretch = simulation.Run(drive, duration);
            heat += stretch.Flow.Heat;
            duration -= stretch.Duration;
            if (drive.Flush is not null)
            {
                flush = stretch.WasCutOff ? null : flush - stretch.Flow.Nominal;
            }
            else if (StoppedAtOnce(stretch) && drive.Phase == Phase.Discharge && OnlyTheSkinIsCool())
            {
                (hasFlushed, flush) = (true, SkinDepth * bed.Capacity);
            }
            else if (stretch.WasCutOff)
            {
                shut = wanted;
            }
        }

        return heat;
    }

    /// <summary>A gas takes the filler's temperature only once the pores have been flushed a few times.</summary>
    private bool StoppedAtOnce(Stretch stretch) =>
        stretch.WasCutOff && stretch.Flow.Nominal <= (bed.Fluid.IsGas ? 3 * bed.FluidMass * bed.EnthalpySpan : 0);

    /// <summary>Whether the filler at the top holds more heat than it would at the cut-off. Once a discharge.</summary>
    private bool OnlyTheSkinIsCool()
    {
        if (hasFlushed || bed.Design.Tank.LidU == 0)
        {
            return false;
        }

        Nodes nodes = simulation.Nodes;
        double cutoff = bed.Cutoff(Phase.Discharge)!.Value;
        double excess = 0;
        double depthLeft = SkinDepth;
        for (int cell = nodes.Cells.Length - 1; depthLeft > 0; cell--)
        {
            double part = Math.Min(depthLeft / nodes.Share(cell), 1);
            for (int node = nodes.Shell(cell, 0); node < nodes.Fluid(cell); node++)
            {
                excess += part * (simulation.Heat[node] - nodes.Masses[node] * nodes.Tables[node].Enthalpy(cutoff));
            }

            depthLeft -= nodes.Share(cell);
        }

        return excess > 0;
    }
}
