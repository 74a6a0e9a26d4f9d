namespace GpuTes;

/// <summary>Bad input. The message names the place, the cause and the remedy, and is fit to show to a user.</summary>
/// <param name="message">One line for each problem.</param>
public sealed class InputException(string message) : Exception(message);
