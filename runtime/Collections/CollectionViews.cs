using System.Collections;
using System.Collections.Concurrent;

namespace Jarbind.Desktop;

/// <summary>Picks the live view that shows a Java collection as a C# one.</summary>
static class CollectionViews
{
    static readonly Dictionary<Type, JniType> JavaInterfaces = new()
    {
        [typeof(IList)] = Jdk.List, [typeof(IList<>)] = Jdk.List, [typeof(JavaList)] = Jdk.List, [typeof(JavaList<>)] = Jdk.List,
        [typeof(IDictionary)] = Jdk.Map, [typeof(IDictionary<,>)] = Jdk.Map, [typeof(JavaDictionary)] = Jdk.Map, [typeof(JavaDictionary<,>)] = Jdk.Map,
        [typeof(ICollection)] = Jdk.Collection, [typeof(ICollection<>)] = Jdk.Collection, [typeof(JavaSet)] = Jdk.Set, [typeof(JavaSet<>)] = Jdk.Set,
    };

    static readonly ConcurrentDictionary<(Type View, Type Wanted), Type> Closed = new();

    /// <summary>What a Java object must implement to be shown as this type. Null if it is no collection type.</summary>
    public static JniType? JavaInterface(Type type) => JavaInterfaces.GetValueOrDefault(type.IsGenericType ? type.GetGenericTypeDefinition() : type);

    /// <summary>Null if <paramref name="wanted"/> is no collection interface.</summary>
    public static object? ViewOf(nint collection, Type wanted)
    {
        if (JavaInterface(wanted) is not { } required) return null;
        Jdk.Require(collection, required);
        var (raw, generic) =
            required == Jdk.Map ? (typeof(JavaDictionary), typeof(JavaDictionary<,>))
            : Jdk.List.IsInstance(collection) ? (typeof(JavaList), typeof(JavaList<>))
            : Jdk.Set.IsInstance(collection) ? (typeof(JavaSet), typeof(JavaSet<>))
            : (typeof(JavaCollection), typeof(JavaCollection<>));
        var view = wanted.IsGenericType ? Closed.GetOrAdd((generic, wanted), static key => key.View.MakeGenericType(key.Wanted.GenericTypeArguments)) : raw;
        return PeerFactory.Get(collection, view);
    }
}
