using System.Text.Json;
using GpuTes.Beds;
using GpuTes.Results;
using GpuTes.Sweeps;
using GpuTes.Tests.Runs;

namespace GpuTes.Tests.Results;

public sealed class BedsTableTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private string Folder => scratch.PathOf("out");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_discharge_that_starts_past_its_cut_off_is_flagged_and_gives_a_plain_zero()
    {
        RockSweep.Run(scratch, "out", "--set", "discharge_cutoff_c=300,600").Succeeded();

        Assert.Equal(12, Duck.Count(Folder, "beds", "warnings LIKE '%cut-off-at-start%'"));
        Assert.Equal(12, Duck.Count(Folder, "beds", "warnings LIKE '%cut-off-at-start%' AND discharge_cutoff_c = 600"));
        Assert.Equal(12, Duck.Count(Folder, "beds", "discharged_kwh = 0 AND NOT signbit(discharged_kwh)"));
    }

    [Fact]
    public void A_plant_too_warm_to_charge_and_too_cool_to_discharge_is_flagged()
    {
        scratch.Write("day.csv", "time_h,supply_kw,demand_kw\n0,60,10\n4,0,10\n8,,\n");

        RockSweep.Run(scratch, "out", "--set", "series=day.csv", "--set", "initial_c=20,350").Succeeded();

        Assert.Equal(12, Duck.Count(Folder, "beds", "warnings LIKE '%cut-off-at-start%'"));
        Assert.Equal(12, Duck.Count(Folder, "beds", "warnings LIKE '%cut-off-at-start%' AND initial_c = 350"));
    }

    [Fact]
    public void A_charge_that_is_only_rounding_has_no_exergy_efficiency()
    {
        var charge = new PhaseTotals { Nominal = 1e9, Heat = 50, Exergy = 30, PumpWork = 1e6, EndOutlet = 800 };

        Assert.Null(new CycleTotals(charge, new PhaseTotals { EndOutlet = 800 }, HeatLoss: 0).ExergyEfficiency);
    }

    [Fact]
    public void DuckDB_reads_the_values_that_follow_from_the_inputs()
    {
        RockSweep.Run(scratch, "out", "--set", "tank_cost_per_m2=100").Succeeded();

        double Of(string column) =>
            Duck.Scalar<double>($"SELECT {column} FROM {Duck.Files(Folder, "beds")} WHERE bed_id = 0");
        var volume = Math.PI / 4 * 2;
        var capacity = volume * (0.6 * 2500 * 900 + 0.4 * 0.6 * 1000) * 500 / 3.6e6;
        var cost = volume * 0.6 * 2500 * 0.1 + 100 * (2 * Math.PI + Math.PI / 2);
        Assert.Equal(volume, Of("volume_m3"), 1e-12);
        Assert.Equal(2, Of("aspect_ratio"), 1e-12);
        Assert.Equal(capacity, Of("capacity_kwh"), 1e-9);
        Assert.Equal(capacity / volume, Of("energy_density_kwh_m3"), 1e-9);
        Assert.Equal(cost, Of("cost"), 1e-9);
        Assert.Equal(cost / capacity, Of("cost_per_kwh"), 1e-9);
        Assert.Equal(0.1 * 1000 * 500 * 4 / 1000, Of("offered_kwh"), 1e-3);
        Assert.Equal(0.1 / (Math.PI / 4) * 0.05 / 3e-5, Of("reynolds"), 1e-9);
        Assert.Equal(0.75, Of("prandtl"), 1e-12);
        Assert.Equal(volume * 6 * 0.6 / 0.05 / (1 / 20.0 + 0.025 / 5 / 2) / 100, Of("ntu"), 1e-9);
        Assert.Equal(4, Of("charge_time_h"), 1e-5);
        Assert.Equal(Of("discharged_kwh / capacity_kwh"), Of("utilization"), 1e-12);
        Assert.Equal(Of("(520 - discharge_outlet_c) / 500"), Of("outlet_degradation"), 1e-12);
        Assert.Equal(12, Duck.Count(Folder, "beds", "status = 'ok' AND message IS NULL AND device = 'cpu'"));
        Assert.Equal(12, Duck.Count(Folder, "beds", "demand_met IS NULL"));
        Assert.Equal(6, Duck.Count(Folder, "beds", "material = 'granite' AND bed_id >= 6"));
    }

    [Fact]
    public void Recorded_tables_agree_with_the_beds_table()
    {
        RockSweep.Run(scratch, "out").Succeeded();

        long Matches(string table, string condition) => Duck.Scalar<long>(
            $"SELECT count(*) FROM {Duck.Files(Folder, table)} t JOIN {Duck.Files(Folder, "beds")} b USING (bed_id) "
            + $"WHERE {condition}");
        Assert.Equal(12 * 2 * 3, Duck.Count(Folder, "outlet", "cycle = 2 AND round(time_h, 4) IN (0, 2, 4)"));
        Assert.Equal(12, Matches("outlet", "phase = 'charge' AND time_h > 3 AND abs(outlet_c - charge_outlet_c) < 1"));
        Assert.Equal(12, Matches("cycles", "cycle = 2 AND abs(t.discharged_kwh / b.discharged_kwh - 1) < 1e-3"));
        Assert.Equal(24, Duck.Count(Folder, "cycles"));
        Assert.Equal(
            Duck.Scalar<long>($"SELECT (4 * sum(cells))::BIGINT FROM {Duck.Files(Folder, "beds")}"),
            Duck.Count(Folder, "profiles", "z_m BETWEEN 0 AND 2 AND solid_c BETWEEN 19.9 AND 520.1"));
    }

    [Fact]
    public void Each_file_carries_units_and_meanings()
    {
        RockSweep.Run(scratch, "out").Succeeded();

        JsonElement Metadata(string key) => JsonDocument.Parse(Duck.Scalar<string>(
            $"SELECT decode(value) FROM parquet_kv_metadata({Duck.Files(Folder, "beds")}) "
            + $"WHERE decode(key) = '{key}' LIMIT 1")).RootElement;
        Assert.Equal("°C", Metadata("units").GetProperty("hot_c").GetString());
        Assert.Equal(
            Duck.Query($"DESCRIBE FROM {Duck.Files(Folder, "beds")}").Select(row => (string)row[0]!),
            Metadata("meanings").EnumerateObject().Where(it => it.Value.GetString() != "").Select(it => it.Name));
    }

    [Fact]
    public void An_impossible_combination_is_an_invalid_row_that_keeps_its_inputs()
    {
        RockSweep.Run(scratch, "out", "--set", "hot_c=10,520").Succeeded();

        Assert.Equal(12, Duck.Count(Folder, "beds", "hot_c = 520 AND status = 'ok'"));
        Assert.Equal(12, Duck.Count(
            Folder,
            "beds",
            "hot_c = 10 AND status = 'invalid' AND message LIKE '%hot_c%' AND h_w_m2k = 20 AND charged_kwh IS NULL"));
        Assert.Equal(24, Duck.Count(Folder, "cycles"));
    }

    [Fact]
    public void A_sweep_whose_parts_have_no_recorded_rows_still_reads()
    {
        string[] twoBeds = ["--set", "cold_c=20,600", "--set", "material=stone", "--set", "mass_flow_kg_s=0.1"];
        RockSweep.Run(scratch, "out", [.. twoBeds, "--shard", "1/2"])
            .Succeeded();

        Assert.Equal(0, Duck.Count(Folder, "outlet"));
        Assert.Empty(ResultFolder.Open(Folder).Read("outlet"));
    }

    [Fact]
    public void A_metric_that_is_not_finite_fails_its_bed_alone()
    {
        var sweep = Sweep.Parse(RockSweep.Text());
        BedOutcome[] outcomes =
        [
            BedOutcome.Of(new BedSolution(default) { ErrorEstimate = double.PositiveInfinity }, "cpu"),
            BedOutcome.Of(new BedSolution(default) { EnergyResidual = double.NaN }, "cpu"),
            BedOutcome.Of(new BedSolution(default) { Shortfall = "Too few cycles." }, "cpu"),
        ];

        var rows = new BedsTable(sweep).Rows(0, [sweep.Point(0), sweep.Point(1), sweep.Point(2)], outcomes);

        Assert.Equal(["failed", "failed", "not-converged"], rows.Texts("status").AsEnumerable());
        Assert.Equal([null, null, 0], rows.Select(row => row.Number("charged_kwh")));
        Assert.Contains("not finite", rows[0].Text("message"));
    }

    [Fact]
    public void A_plants_columns_count_all_its_tanks_and_close_its_balances()
    {
        scratch.Write("day.csv", "time_h,supply_kw,demand_kw\n0,120,40\n8,0,40\n16,0,10\n24,0,10\n");
        scratch.Write("rock.toml", RockSweep.Text()
            .Replace("charge_h = 4\ndischarge_h = 4\ncycles = 2", "", StringComparison.Ordinal)
            .Replace("outlet_points = 3\nprofile_points = 2\ncycle_table", "plant_table", StringComparison.Ordinal)
            + "\n[plant]\nseries = \"day.csv\"\ntank_count = 2\n");
        RockSweep.Run(scratch, "out").Succeeded();

        var row = ResultFolder.Open(Folder).ReadBed("beds", 3)[0];
        double Of(string column) => row.Number(column)!.Value;
        var hours = Duck.Scalar<double>($"SELECT sum(8.0::DOUBLE) FROM {Duck.Files(Folder, "plant")} WHERE bed_id = 3");
        Assert.Equal(960, Of("supply_kwh"), 1e-3);
        Assert.Equal(960, Of("direct_kwh") + Of("charged_kwh") + Of("curtailed_kwh"), 0.1);
        Assert.Equal(Of("demand_kwh"), Of("direct_kwh") + Of("discharged_kwh") + Of("unmet_kwh"), 0.1);
        Assert.Equal(2 * Of("capacity_kwh"), Of("plant_capacity_kwh"), 1e-9);
        Assert.Equal(2 * Of("capacity_kwh") / (Of("demand_kwh") / hours), Of("autonomy_h"), 1e-6);
        Assert.Equal(
            Of("charged_kwh"),
            Duck.Scalar<double>($"SELECT sum(8 * charge_kw) FROM {Duck.Files(Folder, "plant")} WHERE bed_id = 3"),
            0.1);
    }
}
