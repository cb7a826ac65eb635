namespace Jarbind.Desktop;

/// <summary>The JDK classes that the runtime calls without making peers.</summary>
static class Jdk
{
    public static readonly JniType
        Object = new("java/lang/Object"),
        Class = new("java/lang/Class"),
        ClassLoader = new("java/lang/ClassLoader"),
        Method = new("java/lang/reflect/Method"),
        Number = new("java/lang/Number"),
        Runtime = new("java/lang/Runtime"),
        String = new("java/lang/String"),
        System = new("java/lang/System"),
        Thread = new("java/lang/Thread"),
        Throwable = new("java/lang/Throwable"),
        PrintWriter = new("java/io/PrintWriter"),
        StringWriter = new("java/io/StringWriter"),
        InputStream = new("java/io/InputStream"),
        OutputStream = new("java/io/OutputStream"),
        Collection = new("java/util/Collection"),
        Iterator = new("java/util/Iterator"),
        List = new("java/util/List"),
        Set = new("java/util/Set"),
        Map = new("java/util/Map"),
        MapEntry = new("java/util/Map$Entry"),
        ArrayList = new("java/util/ArrayList"),
        HashSet = new("java/util/HashSet"),
        HashMap = new("java/util/HashMap");

    public static LocalRef SystemClassLoader() => new(ClassLoader.CallStatic<nint>("getSystemClassLoader.()Ljava/lang/ClassLoader;"));

    public static int IdentityHash(nint instance) => System.CallStatic<int>("identityHashCode.(Ljava/lang/Object;)I", [new(instance)]);

    /// <summary>The binary name, with slashes.</summary>
    public static string NameOfClass(nint type) => CallString(Class, type, "getName.()Ljava/lang/String;")!.Replace('.', '/');

    public static string ClassNameOf(nint instance)
    {
        using var type = new LocalRef(Env.Current.GetObjectClass(instance));
        return NameOfClass(type);
    }

    public static string? ToString(nint instance) => CallString(Object, instance, "toString.()Ljava/lang/String;");

    public static string? CallString(JniType type, nint instance, string method)
    {
        using var text = new LocalRef(type.Call<nint>(instance, method));
        return text.Handle == 0 ? null : Env.Current.GetString(text);
    }

    /// <summary>JNI checks no types, so a wrong one would corrupt the JVM.</summary>
    public static void Require(nint instance, JniType type)
    {
        if (!type.IsInstance(instance)) throw CannotCast(instance, type.Name.Replace('/', '.'));
    }

    public static InvalidCastException CannotCast(nint instance, object target) =>
        new($"An instance of the Java class {ClassNameOf(instance).Replace('/', '.')} cannot be converted to {target}.");
}
