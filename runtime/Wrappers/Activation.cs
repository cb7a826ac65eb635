using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Jarbind.Desktop;

/// <summary>Runs the C# constructor when Java creates an instance of a wrapper, as it does by reflection.</summary>
static unsafe class Activation
{
    public const string Name = "jarbind$activate", Descriptor = "(Ljava/lang/String;Ljava/lang/String;[Ljava/lang/Object;)V";

    public static nint Callback => (nint)(delegate* unmanaged<nint, nint, nint, nint, nint, void>)&Activate;

    [UnmanagedCallersOnly]
    static void Activate(nint pointer, nint self, nint className, nint descriptor, nint arguments)
    {
        Env.Enter(pointer);
        try
        {
            var owner = PeerTable.Find(self, typeof(object));
            if (owner?.Peer is { IsConstructed: true }) return;
            // The wrappers of C# base classes get here first.
            var (env, type) = (new Env(pointer), TypeMap.TypeOfInstance(self));
            if (TypeMap.ClassOf(type).Name == env.GetString(className)) Construct(type, owner, self, env.GetString(descriptor), arguments);
        }
        catch (Exception e)
        {
            ExceptionBridge.Raise(e);
        }
    }

    /// <param name="owner">Exists already if Java's constructor called an override.</param>
    static void Construct(Type type, IPeerOwner? owner, nint self, string descriptor, nint arguments)
    {
        var wanted = Descriptors.Parameters(descriptor);
        var constructor = type.GetConstructors(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .FirstOrDefault(candidate => candidate.GetParameters().Select(parameter => Descriptors.Of(parameter.ParameterType)).SequenceEqual(wanted));
        if (constructor == null || type.IsAbstract)
            throw new NotSupportedException($"Java tried to create a {type} with the constructor {descriptor}. Give the class a constructor with those parameters.");

        var values = constructor.GetParameters()
            .Select((parameter, i) => JavaConvert.Take(Env.Current.GetObjectArrayElement(arguments, i), parameter.ParameterType))
            .ToArray();
        if (owner == null)
        {
            owner = (IPeerOwner)RuntimeHelpers.GetUninitializedObject(type);
            owner.Adopt(self);
        }
        owner.Peer!.MarkConstructed();
        constructor.Invoke(owner, BindingFlags.DoNotWrapExceptions, null, values, null);
    }
}
