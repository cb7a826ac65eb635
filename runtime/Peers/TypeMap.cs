using System.Collections.Concurrent;
using System.Reflection;

namespace Jarbind.Desktop;

/// <summary>Which Java class a C# type stands for, and the reverse.</summary>
static class TypeMap
{
    static readonly ConcurrentDictionary<Type, JniType> Classes = new();
    static readonly ConcurrentDictionary<string, JniType> ClassesByName = new();
    static readonly ConcurrentDictionary<Type, bool> Wrapped = new();
    static readonly ConcurrentDictionary<int, KnownClass> TypesByClassHash = new();

    sealed record KnownClass(nint Class, Type Type, KnownClass? Next);

    public static RegisterAttribute? Registration(MemberInfo member) => member.GetCustomAttribute<RegisterAttribute>(inherit: false);

    /// <summary>Whether this is a C# subclass, for which the runtime makes the Java class.</summary>
    public static bool NeedsWrapper(Type type) => Wrapped.GetOrAdd(type, static type =>
        type.IsClass && typeof(IPeerOwner).IsAssignableFrom(type) && Registration(type) is not { DoNotGenerateAcw: true });

    public static JniType ClassNamed(string name) => ClassesByName.GetOrAdd(name, static name => new JniType(name));

    public static JniType ClassOf(Type type) => Classes.GetOrAdd(type, static type =>
        NeedsWrapper(type) ? WrapperLoader.Load(type) : ClassNamed(Descriptors.ClassName(Descriptors.Of(type))));

    /// <summary>For a type that is neither an array nor a primitive.</summary>
    public static string JavaName(Type type)
    {
        if (type == typeof(string)) return Jdk.String.Name;
        if (NeedsWrapper(type)) return ClassOf(type).Name;
        if (Registration(type) is { } registration) return registration.Name.Replace('.', '/');
        if (Nullable.GetUnderlyingType(type) is { } value && Descriptors.KindOf(value) is var kind and not JniKind.Object) return Boxes.ClassOf(kind).Name;
        return (CollectionViews.JavaInterface(type) ?? Jdk.Object).Name;
    }

    /// <summary>Whether a peer of this type can stand for the Java object.</summary>
    public static bool Accepts(Type type, nint instance) =>
        typeof(IJavaObject).IsAssignableFrom(type) && !NeedsWrapper(type) && (CollectionViews.JavaInterface(type) ?? ClassOf(type)).IsInstance(instance);

    /// <summary>The C# type of the nearest class that has one.</summary>
    public static Type TypeOfInstance(nint instance)
    {
        using var type = new LocalRef(Env.Current.GetObjectClass(instance));
        return TypeOfClass(type);
    }

    static Type TypeOfClass(nint javaClass)
    {
        var env = Env.Current;
        var hash = Jdk.IdentityHash(javaClass);
        for (var known = TypesByClassHash.GetValueOrDefault(hash); known != null; known = known.Next)
        {
            if (env.IsSameObject(known.Class, javaClass)) return known.Type;
        }

        var type = BoundTypeIndex.Find(Jdk.NameOfClass(javaClass));
        if (type == null)
        {
            using var superclass = new LocalRef(env.GetSuperclass(javaClass));
            type = TypeOfClass(superclass);
        }
        Add(javaClass, type);
        return type;
    }

    public static void Add(nint javaClass, Type type)
    {
        var hash = Jdk.IdentityHash(javaClass);
        var entry = new KnownClass(Env.Current.NewGlobalRef(javaClass), type, null);
        TypesByClassHash.AddOrUpdate(hash, entry, (_, next) => entry with { Next = next });
    }
}
