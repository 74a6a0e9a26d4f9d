using System.Numerics;

namespace GpuTes.Sweeps.Sampling;

/// <summary>
/// Sobol's low-discrepancy sequence, with direction numbers worked out here instead of taken from a table.
/// </summary>
/// <remarks>
/// Each axis after the first has its own primitive polynomial over GF(2), of degree s, and s free initial numbers. Any
/// odd ones give a Sobol sequence, but poor ones make pairs of axes line up. So each axis tries several sets, and keeps
/// the one whose projections with the earlier axes are the most even.
/// </remarks>
internal sealed class SobolSequence
{
    private const int Bits = 32;
    private const int Candidates = 16;

    /// <summary>Projections are judged for up to 2^12 points; more than that fill them well anyway.</summary>
    private const int JudgedDigits = 12;

    /// <summary>How many of the earlier axes an axis is judged against. It bounds the work for a huge sweep.</summary>
    private const int JudgedAxes = 24;

    /// <summary>By axis, the generator matrix's columns, each with its first digit in the lowest bit.</summary>
    private readonly List<uint[]> columns = [];

    public SobolSequence(int dimensions)
    {
        columns.Add([.. Enumerable.Range(0, Bits).Select(bit => 1u << bit)]);
        uint state = 1;
        for (uint polynomial = 3; columns.Count < dimensions; polynomial += 2)
        {
            if (IsPrimitive(polynomial))
            {
                uint[][] candidates = new uint[Candidates][];
                for (int i = 0; i < Candidates; i++)
                {
                    candidates[i] = Directions(polynomial, ref state);
                }

                columns.Add(candidates.MinBy(Unevenness)!);
            }
        }
    }

    /// <summary>The binary digits of a point's coordinate, the first in the lowest bit.</summary>
    public uint Digits(uint point, int axis)
    {
        uint[] matrix = columns[axis];
        uint digits = 0;
        for (; point != 0; point &= point - 1)
        {
            digits ^= matrix[BitOperations.TrailingZeroCount(point)];
        }

        return digits;
    }

    /// <summary>Whether the powers of x run through all 2^s − 1 residues before they come back to 1.</summary>
    private static bool IsPrimitive(uint polynomial)
    {
        int degree = BitOperations.Log2(polynomial);
        uint order = 0;
        uint power = 1;
        do
        {
            power <<= 1;
            power ^= (power >> degree) * polynomial;
            order++;
        }
        while (power != 1);
        return order == (1u << degree) - 1;
    }

    /// <summary>
    /// v(k) = a1 v(k−1) ⊕ … ⊕ v(k−s) ⊕ v(k−s)/2^s, after s columns with a unit diagonal and random digits above.
    /// </summary>
    private static uint[] Directions(uint polynomial, ref uint state)
    {
        int degree = BitOperations.Log2(polynomial);
        uint[] matrix = new uint[Bits];
        for (int k = 0; k < degree; k++)
        {
            state = state * 1664525 + 1013904223;
            matrix[k] = (1u << k) | ((state >> 16) & ((1u << k) - 1));
        }

        for (int k = degree; k < Bits; k++)
        {
            matrix[k] = matrix[k - degree] << degree;
            for (int back = 1; back <= degree; back++)
            {
                matrix[k] ^= matrix[k - back] * ((polynomial >> (degree - back)) & 1);
            }
        }

        return matrix;
    }

    /// <summary>Σ 4^t over earlier axes and numbers of points, where the smallest even boxes hold 2^t points.</summary>
    private double Unevenness(uint[] candidate)
    {
        uint[] own = Rows(candidate);
        double sum = 0;
        foreach (uint[] other in columns.TakeLast(JudgedAxes).Select(Rows))
        {
            int strength = 0;
            for (int digits = 1; digits <= JudgedDigits; digits++)
            {
                // Twice the points never resolve less.
                while (strength < digits && Resolves(own, other, strength + 1, digits))
                {
                    strength++;
                }

                sum += 1L << (2 * (digits - strength));
            }
        }

        return sum;
    }

    private static uint[] Rows(uint[] matrix)
    {
        uint[] rows = new uint[JudgedDigits];
        for (int row = 0; row < JudgedDigits; row++)
        {
            for (int column = 0; column < JudgedDigits; column++)
            {
                rows[row] |= ((matrix[column] >> row) & 1) << column;
            }
        }

        return rows;
    }

    /// <summary>
    /// Whether 2^digits points fill all boxes of area 2^−strength evenly: the leading rows must be independent.
    /// </summary>
    private static bool Resolves(uint[] one, uint[] other, int strength, int digits)
    {
        Span<uint> basis = stackalloc uint[JudgedDigits];
        for (int split = 1; split < strength; split++)
        {
            basis.Clear();
            for (int i = 0; i < strength; i++)
            {
                uint row = (i < split ? one[i] : other[i - split]) & ((1u << digits) - 1);
                while (row != 0 && basis[BitOperations.Log2(row)] != 0)
                {
                    row ^= basis[BitOperations.Log2(row)];
                }

                if (row == 0)
                {
                    return false;
                }

                basis[BitOperations.Log2(row)] = row;
            }
        }

        return true;
    }
}
