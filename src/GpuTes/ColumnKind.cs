using System.Diagnostics.CodeAnalysis;

namespace GpuTes;

/// <summary>What the cells of a result column hold.</summary>
[SuppressMessage("Naming", "CA1720", Justification = "The name says what the cells hold.")]
public enum ColumnKind
{
    /// <summary>Real numbers.</summary>
    Number,

    /// <summary>Whole numbers.</summary>
    Integer,

    /// <summary>Words, names and messages.</summary>
    Text,

    /// <summary>True or false, which read as the numbers 1 and 0.</summary>
    Flag,
}
