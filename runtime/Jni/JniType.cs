using System.Threading;

namespace Java.Interop;

/// <summary>A Java class, loaded on first use.</summary>
public sealed unsafe class JniType
{
    nint handle;

    internal readonly MemberIds Methods, StaticMethods;

    /// <param name="classname">The binary name, such as <c>java/util/Map$Entry</c>.</param>
    public JniType(string classname) : this(classname, 0) { }

    internal JniType(string name, nint globalReference)
    {
        Name = name;
        handle = globalReference;
        Methods = new(this, MemberKind.Method);
        StaticMethods = new(this, MemberKind.StaticMethod);
    }

    public string Name { get; }

    public JniObjectReference PeerReference => new(Handle, JniObjectReferenceType.Global);

    internal nint Handle => handle != 0 ? handle : Load();

    nint Load()
    {
        var env = Env.Current;
        try
        {
            using var local = new LocalRef(env.FindClass(Name));
            var global = env.NewGlobalRef(local);
            if (Interlocked.CompareExchange(ref handle, global, 0) != 0) env.DeleteGlobalRef(global);
            return handle;
        }
        catch (Java.Lang.LinkageError error) when (LoadErrors.Explain(Name, error) is { } explained)
        {
            throw explained;
        }
    }

    internal bool IsInstance(nint instance) => Env.Current.IsInstanceOf(instance, Handle);

    internal nint New(string descriptor, ReadOnlySpan<JniArgumentValue> arguments = default)
    {
        fixed (void* first = arguments) return Env.Current.NewObject(Handle, Methods[descriptor], first);
    }

    internal T Call<T>(nint instance, string method, ReadOnlySpan<JniArgumentValue> arguments = default) where T : unmanaged
    {
        fixed (void* first = arguments) return Env.Current.CallVirtual<T>(instance, Methods[method], first);
    }

    internal T Call<T>(IJavaPeerable peer, string method, ReadOnlySpan<JniArgumentValue> arguments = default) where T : unmanaged
    {
        var result = Call<T>(Peer.HandleOf(peer), method, arguments);
        GC.KeepAlive(peer);
        return result;
    }

    internal T CallStatic<T>(string method, ReadOnlySpan<JniArgumentValue> arguments = default) where T : unmanaged
    {
        fixed (void* first = arguments) return Env.Current.CallStatic<T>(Handle, StaticMethods[method], first);
    }
}
