using GpuTes.Beds;

namespace GpuTes.Reference;

/// <summary>Runs a bed through the rows of a schedule, or of a plant's series of supply and demand.</summary>
internal static class Dispatch
{
    public static BedSolution Follow(Simulation simulation, Schedule schedule)
    {
        Row RowAt(int i)
        {
            double massFlow = schedule.MassFlows[i];
            double duration = schedule.Times[i + 1] - schedule.Times[i];
            double rise = massFlow != 0 && schedule.EndInlets is { } ends ? ends[i] - schedule.Inlets[i] : 0;
            Drive drive = new(PhaseOf(massFlow), Math.Abs(massFlow), schedule.Inlets[i]);
            return new Row(drive with { InletRate = rise / duration }, duration);
        }

        Row[] rows = [.. Enumerable.Range(0, schedule.MassFlows.Length).Select(RowAt)];
        InPhases(simulation, rows, i => RunRow(simulation, rows[i]));
        return Finish(simulation);
    }

    public static BedSolution Serve(Simulation simulation, Plant plant)
    {
        (BedDesign design, Nodes nodes) = (simulation.Bed.Design, simulation.Nodes);
        bool heatsInside = plant.Heater?.Heating == Heating.Inside;
        Row RowAt(int i)
        {
            Powers powers = Powers.Of(plant, i);
            double net = (powers.Surplus + (heatsInside ? 0 : powers.Spare) - powers.Deficit) / plant.Tanks;
            Drive drive = Drive.Of(design.Flow, PhaseOf(net)) with
            {
                Source = heatsInside ? powers.Spare / plant.Tanks : 0,
                Free = heatsInside || powers.Spare == 0 ? double.PositiveInfinity : powers.Surplus / plant.Tanks,
            };
            return new Row(drive.Flows ? drive with { Power = Math.Abs(net) } : drive, plant.Row(i).Duration);
        }

        Row[] rows = [.. Enumerable.Range(0, plant.Rows).Select(RowAt)];
        double heatWhenHot = nodes.HeatOfBed(nodes.StateAt(design.Flow.Hot));
        List<PlantSample> samples = [];
        PlantTotals totals = new(0, 0, 0, 0, 0);
        double time = 0;
        InPhases(simulation, rows, i =>
        {
            (double duration, double supply, double demand) = plant.Row(i);
            (Powers powers, CycleTotals before) = (Powers.Of(plant, i), simulation.Totals);
            double bought = plant.Tanks * RunRow(simulation, rows[i]) / duration;
            double charge = plant.Tanks * (simulation.Totals.Charge.Heat - before.Charge.Heat) / duration;
            double discharge = plant.Tanks * (simulation.Totals.Discharge.Heat - before.Discharge.Heat) / duration;
            double pumpWork = plant.Tanks * (simulation.Totals.PumpWork - before.PumpWork);
            (double heater, double price) = (powers.HeaterDirect + bought, plant.Price(i) / Units.MegawattHour);
            totals = new PlantTotals(
                totals.Supply + duration * supply,
                totals.Demand + duration * demand,
                totals.Direct + duration * (demand - powers.Deficit),
                totals.Curtailed + duration * Math.Max(powers.Surplus - (charge - bought), 0),
                totals.Unmet + duration * Math.Max(powers.Deficit - discharge, 0))
            {
                HeaterHeat = totals.HeaterHeat + duration * heater,
                PowerCost = totals.PowerCost + price * duration * heater / (plant.Heater?.Efficiency ?? 1),
                PumpCost = totals.PumpCost + price * pumpWork,
            };
            double stateOfCharge = nodes.HeatOfBed(simulation.Heat) / heatWhenHot;
            samples.Add(new PlantSample(time, supply, demand, charge, discharge, stateOfCharge) { Heater = heater });
            time += duration;
        });
        return Finish(simulation) with { Plant = totals, PlantRows = design.Output.PlantTable ? samples : [] };
    }

    private static Phase PhaseOf(double surplus) =>
        surplus > 0 ? Phase.Charge : surplus < 0 ? Phase.Discharge : Phase.Standby;

    /// <summary>
    /// Runs every row in turn. Consecutive rows of one kind form a phase, and each kind is numbered from 1.
    /// </summary>
    private static void InPhases(Simulation simulation, Row[] rows, Action<int> runRow)
    {
        simulation.BeginCycle(records: true);
        Dictionary<Phase, int> counts = [];
        for (int next = 0; next < rows.Length;)
        {
            Phase phase = rows[next].Drive.Phase;
            int end = next;
            double duration = 0;
            for (; end < rows.Length && rows[end].Drive.Phase == phase; end++)
            {
                duration += rows[end].Duration;
            }

            counts[phase] = counts.GetValueOrDefault(phase) + 1;
            simulation.BeginPhase(counts[phase], phase, duration);
            for (; next < end; next++)
            {
                runRow(next);
            }

            simulation.EndPhase(phase);
        }
    }

    /// <summary>
    /// A flow or a heater that has stopped stays off for the rest of the row. The next row tries anew.
    /// </summary>
    /// <returns>The joules that the tank took from a heater.</returns>
    private static double RunRow(Simulation simulation, Row row)
    {
        (Drive drive, double left, double bought) = (row.Drive, row.Duration, 0);
        while (left > 0)
        {
            Stretch stretch = simulation.Run(drive, left);
            bought += stretch.Bought + drive.Source * stretch.Duration;
            left -= stretch.Duration;
            drive = stretch.StopsHeater ? drive with { Source = 0 } : drive.Stopped;
        }

        return bought;
    }

    private static BedSolution Finish(Simulation simulation) =>
        simulation.Solution() with { Cycles = simulation.Bed.Design.Output.CycleTable ? [simulation.Totals] : [] };

    private readonly record struct Row(Drive Drive, double Duration);

    /// <summary>A plant's watts in one row, once the supply and then the heater have served the demand.</summary>
    /// <param name="Spare">What the heater could still give.</param>
    private readonly record struct Powers(double Surplus, double Deficit, double HeaterDirect, double Spare)
    {
        public static Powers Of(Plant plant, int row)
        {
            (_, double supply, double demand) = plant.Row(row);
            (double lack, double heater) = (Math.Max(demand - supply, 0), plant.HeaterHeat(row));
            double direct = Math.Min(lack, heater);
            return new Powers(Math.Max(supply - demand, 0), lack - direct, direct, heater - direct);
        }
    }
}
