namespace GpuTes.Sweeps.Reading;

/// <summary>What is wrong with a sweep, gathered so that the user can mend it all in one go.</summary>
internal sealed class Problems
{
    private const int MostShown = 20;

    private readonly List<string> errors = [];

    /// <summary>What is allowed, but probably not meant.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Keys that are misspelt or misplaced. To call them missing too would say one thing twice.</summary>
    public HashSet<Parameter> Attempted { get; } = [];

    public void Add(string message) => errors.Add(message);

    /// <summary>Takes a step, and keeps its refusal instead of passing it on.</summary>
    public void Attempt(Action step)
    {
        try
        {
            // The wrong file altogether has a problem on every line, and need not be read to its end.
            if (errors.Count <= MostShown)
            {
                step();
            }
        }
        catch (InputException refusal)
        {
            Add(refusal.Message);
        }
    }

    public void ThrowIfAny()
    {
        if (errors.Count > 0)
        {
            string rest = errors.Count > MostShown ? "\nThere are more." : "";
            throw new InputException(string.Join('\n', errors.Take(MostShown).Distinct()) + rest);
        }
    }
}
