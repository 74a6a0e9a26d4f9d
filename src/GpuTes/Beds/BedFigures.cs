namespace GpuTes.Beds;

/// <summary>Figures that describe a bed to its designer, and that its equations do not need.</summary>
internal static class BedFigures
{
    extension(BedModel bed)
    {
        /// <summary>The heat capacity of the fluid in the pores over that of the solid filler.</summary>
        public double CapacityRatio
        {
            get
            {
                double filler = 0;
                foreach (Zone zone in bed.Zones)
                {
                    filler += zone.Mass * zone.Model.MeanSpecificHeat;
                }

                return bed.FluidMass * bed.Fluid.Mean.SpecificHeat / filler;
            }
        }

        /// <summary>
        /// h·(volume/surface)/k of the filler at the design flow: the largest of any zone, solid or molten.
        /// </summary>
        public double Biot
        {
            get
            {
                double conductivity = double.MaxValue;
                foreach (Zone zone in bed.Zones)
                {
                    conductivity = Math.Min(conductivity, Math.Min(zone.SolidConductivity, zone.LiquidConductivity));
                }

                double fillerVolume = (1 - bed.Design.Packing.Porosity) * bed.Design.Tank.Volume;
                return bed.FilmCoefficient(bed.DesignFlow) * fillerVolume / (bed.Surface * conductivity);
            }
        }

        /// <summary>Of one tank: its wall and both lids, and its fillers, as far as the user priced them.</summary>
        /// <remarks>Null where a filler has no price but another has, which would favour the unpriced one.</remarks>
        public double? Cost
        {
            get
            {
                double? fillers = 0;
                bool somePriced = false;
                foreach (Zone zone in bed.Zones)
                {
                    fillers += zone.Mass * zone.Filler.CostPerKilogram;
                    somePriced |= zone.Filler.CostPerKilogram is not null;
                }

                Tank tank = bed.Design.Tank;
                double? shell = tank.CostPerArea * (tank.WallArea + 2 * tank.Section);
                return somePriced ? fillers + (shell ?? 0) : shell;
            }
        }
    }
}
