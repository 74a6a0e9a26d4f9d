namespace GpuTes.Kernels;

/// <summary>One enthalpy of a cell. A cell holds its fluid, and then its filler's shells from the inside out.</summary>
[method: MethodImpl(Hot.Inline)]
internal readonly struct Node<T, TSlots>(TSlots slots)
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    public ref T Enthalpy
    {
        [MethodImpl(Hot.Inline)]
        get => ref slots[0];
    }

    /// <summary>What the step that is being tried would add. It is zero between steps.</summary>
    public ref T Change
    {
        [MethodImpl(Hot.Inline)]
        get => ref slots[1];
    }

    /// <summary>With upwind only: what has been added, but is too small for the enthalpy to show.</summary>
    public ref T Remainder
    {
        [MethodImpl(Hot.Inline)]
        get => ref slots[2];
    }

    public T Trial
    {
        [MethodImpl(Hot.Inline)]
        get => slots[0] + slots[1];
    }

    /// <summary>Adds a product to the changes of several nodes from this one on, such as a particle's shells.</summary>
    [MethodImpl(Hot.Inline)]
    public void AddToEach(int count, int nodeSize, T factor, T amount)
    {
        Change = T.AddProduct(Change, factor, amount);
        for (int index = count - 1; index > 0; index--)
        {
            Node<T, TSlots> other = After(index * nodeSize);
            other.Change = T.AddProduct(other.Change, factor, amount);
        }
    }

    /// <summary>The node that lies so many slots further on: a node's size, or a cell's.</summary>
    [MethodImpl(Hot.Inline)]
    public Node<T, TSlots> After(int distance) => new(slots.From(distance));
}
