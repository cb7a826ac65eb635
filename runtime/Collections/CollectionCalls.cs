namespace Jarbind.Desktop;

/// <summary>Calls a Java collection for its view, and throws what a C# collection would.</summary>
static class CollectionCalls
{
    public static T Call<T>(JniType type, IJavaPeerable view, string method, ReadOnlySpan<JniArgumentValue> arguments = default) where T : unmanaged
    {
        try
        {
            return type.Call<T>(view, method, arguments);
        }
        catch (Java.Lang.UnsupportedOperationException e)
        {
            throw new NotSupportedException("The Java collection cannot be changed in this way.", e);
        }
        catch (Java.Lang.IndexOutOfBoundsException e)
        {
            throw new ArgumentOutOfRangeException(e.Message, e);
        }
    }

    public static T CallWith<T>(JniType type, IJavaPeerable view, string method, object? item) where T : unmanaged
    {
        using var element = new LocalRef(JavaConvert.ToJava(item));
        return Call<T>(type, view, method, [new(element)]);
    }

    public static int Count(IJavaPeerable view) => Call<int>(Jdk.Collection, view, "size.()I");
    public static void Clear(IJavaPeerable view) => Call<Nothing>(Jdk.Collection, view, "clear.()V");
    public static bool Add(IJavaPeerable view, object? item) => CallWith<bool>(Jdk.Collection, view, "add.(Ljava/lang/Object;)Z", item);
    public static bool Contains(IJavaPeerable view, object? item) => CallWith<bool>(Jdk.Collection, view, "contains.(Ljava/lang/Object;)Z", item);
    public static bool Remove(IJavaPeerable view, object? item) => CallWith<bool>(Jdk.Collection, view, "remove.(Ljava/lang/Object;)Z", item);

    public static IEnumerable<T> Items<T>(IJavaPeerable view) => Items(view, JavaConvert.Take<T>);

    /// <param name="take">Converts an element's local reference, and deletes it.</param>
    public static IEnumerable<T> Items<T>(IJavaPeerable view, Func<nint, T> take)
    {
        // A peer rather than a local reference, as the loop may go on in another thread.
        using var iterator = new Java.Lang.Object(
            Call<nint>(Jdk.Collection, view, "iterator.()Ljava/util/Iterator;"), JniHandleOwnership.TransferLocalRef | JniHandleOwnership.DoNotRegister);
        while (Jdk.Iterator.Call<bool>(iterator, "hasNext.()Z")) yield return take(Jdk.Iterator.Call<nint>(iterator, "next.()Ljava/lang/Object;"));
    }

    public static void CopyTo<T>(IEnumerable<T> items, Array array, int index) => items.ToArray().CopyTo(array, index);
}
