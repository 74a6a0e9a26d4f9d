namespace GpuTes.Sweeps.Reading;

/// <summary>A value as it was written, before it is checked against its key.</summary>
internal abstract record Value;

internal sealed record NumberValue(double Number) : Value;

internal sealed record TextValue(string Text) : Value;

internal sealed record FlagValue(bool Flag) : Value;

internal sealed record ListValue(IReadOnlyList<Value> Items) : Value;

internal sealed record TableValue(List<Field> Fields) : Value
{
    public Value? this[string name] => Fields.Find(field => Names.Same(field.Name, name))?.Value;
}

/// <summary>A name and its value.</summary>
/// <param name="Place">The file and line, or the option, that gave it.</param>
/// <param name="Source">The value's own text.</param>
internal sealed record Field(string Name, Value Value, string Place, string Source);
