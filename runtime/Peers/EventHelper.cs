namespace Java.Interop;

/// <summary>Backs a C# event with one Java listener, which only Java keeps alive.</summary>
public static class EventHelper
{
    public static void AddEventHandler<TInterface, TImplementor>(
        ref WeakReference? implementor, Func<TImplementor> creator, Action<TInterface> setListener, Action<TImplementor> add)
        where TImplementor : Java.Lang.Object, TInterface
    {
        if (implementor?.Target is not TImplementor { Handle: not 0 } listener)
        {
            listener = creator();
            implementor = new WeakReference(listener, trackResurrection: true);
            setListener(listener);
        }
        add(listener);
    }

    public static void RemoveEventHandler<TInterface, TImplementor>(
        ref WeakReference? implementor, Func<TImplementor, bool> empty, Action<TInterface> unsetListener, Action<TImplementor> remove)
        where TImplementor : Java.Lang.Object, TInterface
    {
        if (implementor?.Target is not TImplementor { Handle: not 0 } listener) return;
        remove(listener);
        if (!empty(listener)) return;
        unsetListener(listener);
        implementor = null;
    }
}
