using System.Collections.Concurrent;
using System.Diagnostics.Tracing;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace GpuTes.Training;

/// <summary>Notes each method that the runtime prepares, with the type arguments for which it does so.</summary>
internal sealed class MethodRecorder : EventListener
{
    /// <summary>The runtime's keywords for compiled methods, precompiled ones, and the details of either.</summary>
    private const EventKeywords Keywords = (EventKeywords)(0x10 | 0x20_0000_0000 | 0x40_0000_0000);

    private readonly ConcurrentQueue<(ulong Method, ulong Type)> handles = [];
    private readonly TaskCompletionSource hasAll = new();

    /// <summary>The methods so far, in the order of their first calls.</summary>
    public MethodBase[] Finish()
    {
        MarkEnd();
        hasAll.Task.WaitAsync(TimeSpan.FromMinutes(1)).GetAwaiter().GetResult();
        return [.. handles.Distinct().Select(Resolve).OfType<MethodBase>().Where(it => it.DeclaringType is not null)];
    }

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name == "Microsoft-Windows-DotNETRuntime")
        {
            EnableEvents(eventSource, EventLevel.Verbose, Keywords);
        }
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        if (eventData is { EventName: "MethodDetails", Payload: [ulong method, ulong type, ..] })
        {
            handles.Enqueue((method, type));
        }
        else if (eventData.Payload?.Contains(nameof(MarkEnd)) == true)
        {
            hasAll.TrySetResult();
        }
    }

    /// <summary>Events arrive late but in order, so the one for this method comes after all that count.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void MarkEnd()
    {
    }

    private static MethodBase? Resolve((ulong Method, ulong Type) handles) => MethodBase.GetMethodFromHandle(
        RuntimeMethodHandle.FromIntPtr((nint)handles.Method), RuntimeTypeHandle.FromIntPtr((nint)handles.Type));
}
