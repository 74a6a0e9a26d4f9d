namespace GpuTes.Runs;

/// <summary>A run could not go on, because its devices failed or its disk is full. What it saved is kept.</summary>
public sealed class RunFailedException : Exception
{
    internal RunFailedException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
