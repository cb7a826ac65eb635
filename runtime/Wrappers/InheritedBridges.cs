namespace Jarbind.Desktop;

/// <summary>
/// A bridge to an inherited method calls it directly, past any override, so javac writes each bridge again in a class
/// that overrides. These are the bridges that a wrapper may have to repeat.
/// </summary>
static class InheritedBridges
{
    static readonly JniType MethodType = new("java/lang/invoke/MethodType");

    public static List<(string Name, string Descriptor)> Of(JniType superclass, IReadOnlySet<string> names)
    {
        var env = Env.Current;
        var bridges = new List<(string, string)>();
        using var methods = PublicMethods(superclass);
        for (int i = 0, count = methods.Handle == 0 ? 0 : env.GetArrayLength(methods); i < count; i++)
        {
            using var method = new LocalRef(env.GetObjectArrayElement(methods, i));
            if (!Jdk.Method.Call<bool>(method, "isBridge.()Z")) continue;
            var name = Jdk.CallString(Jdk.Method, method, "getName.()Ljava/lang/String;")!;
            if (names.Contains(name)) bridges.Add((name, DescriptorOf(method)));
        }
        return bridges;
    }

    static LocalRef PublicMethods(JniType type)
    {
        try
        {
            return new(Jdk.Class.Call<nint>(type.Handle, "getMethods.()[Ljava/lang/reflect/Method;"));
        }
        catch (Java.Lang.LinkageError)
        {
            // Reflection loads every type in every signature, and a library may lack an optional dependency.
            return new(0);
        }
    }

    static string DescriptorOf(nint method)
    {
        using var result = new LocalRef(Jdk.Method.Call<nint>(method, "getReturnType.()Ljava/lang/Class;"));
        using var parameters = new LocalRef(Jdk.Method.Call<nint>(method, "getParameterTypes.()[Ljava/lang/Class;"));
        using var type = new LocalRef(MethodType.CallStatic<nint>(
            "methodType.(Ljava/lang/Class;[Ljava/lang/Class;)Ljava/lang/invoke/MethodType;", [new(result.Handle), new(parameters.Handle)]));
        return Jdk.CallString(MethodType, type, "toMethodDescriptorString.()Ljava/lang/String;")!;
    }
}
