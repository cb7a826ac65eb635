using System.Runtime.InteropServices;

namespace Jarbind.Desktop;

/// <summary>Defines the Java class for a C# subclass.</summary>
static class WrapperLoader
{
    static readonly Dictionary<Type, JniType> Loaded = [];
    static readonly HashSet<string> Names = [];

    // Android leaves this to the binding. Here, a hand-written one that forgets must not crash the process.
    static readonly List<Delegate> Callbacks = [];

    public static JniType Load(Type type)
    {
        // Planning runs class initialisers of both runtimes, so it holds no lock.
        var plan = new WrapperPlan(type);
        var callbacks = plan.Natives.ConvertAll(native => Connectors.Resolve(type, native));
        foreach (var supertype in plan.Interfaces.Prepend(plan.Superclass)) _ = supertype.Handle;

        var env = Env.Current;
        using var loader = Jdk.SystemClassLoader();
        lock (Loaded)
        {
            if (Loaded.TryGetValue(type, out var loaded)) return loaded;
            var name = FreeName(type);
            using var defined = new LocalRef(env.DefineClass(name, loader, WrapperBytecode.Write(name, plan)));
            env.RegisterNative(defined, Activation.Name, Activation.Descriptor, Activation.Callback);
            foreach (var (native, callback) in plan.Natives.Zip(callbacks))
                env.RegisterNative(defined, native.Name, native.Descriptor, Marshal.GetFunctionPointerForDelegate(callback));
            Callbacks.AddRange(callbacks);
            TypeMap.Add(defined, type);
            return Loaded[type] = new JniType(name, env.NewGlobalRef(defined));
        }
    }

    // Each instantiation of a generic class gets a Java class of its own.
    static string FreeName(Type type)
    {
        var wanted = TypeMap.Registration(type)?.Name.Replace('.', '/') ?? DefaultName(type.IsGenericType ? type.GetGenericTypeDefinition() : type);
        var name = wanted;
        for (var n = 2; !Names.Add(name); n++) name = $"{wanted}_{n}";
        return name;
    }

    static string DefaultName(Type type) => "dotnet/" + string.Concat(type.FullName!.Select(c => c == '.' ? '/' : char.IsLetterOrDigit(c) ? c : '_'));
}
