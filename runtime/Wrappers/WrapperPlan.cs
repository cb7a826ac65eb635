using System.Reflection;
using System.Runtime.CompilerServices;

namespace Jarbind.Desktop;

/// <summary>A Java method that calls C#.</summary>
sealed record NativeMethod(string Name, string Descriptor, string Connector);

/// <summary>A Java method that casts its arguments and calls a more specific one, as <c>javac</c> would write.</summary>
sealed record BridgeMethod(string Name, string Descriptor, string Target);

/// <summary>Decides the members of the Java class for a C# subclass.</summary>
sealed class WrapperPlan
{
    const BindingFlags Declared = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
    const int Final = 0x10, Abstract = 0x400;

    readonly Type type;
    readonly HashSet<(string Name, string Descriptor)> taken = [];
    readonly List<BridgeMethod> wantedBridges = [];

    public WrapperPlan(Type type)
    {
        this.type = type;
        Superclass = TypeMap.ClassOf(type.BaseType!);
        var interfaces = type.GetInterfaces().Where(face => TypeMap.Registration(face) != null).ToList();
        Interfaces = [.. interfaces.Except(type.BaseType!.GetInterfaces()).Select(TypeMap.ClassOf).Distinct()];

        foreach (var method in type.GetMethods(Declared)) AddOverride(method);
        var implementations = interfaces.Select(type.GetInterfaceMap).SelectMany(map => map.InterfaceMethods.Zip(map.TargetMethods)).ToList();
        // What C# leaves to a bound type stays Java's own, default methods above all.
        foreach (var (declaration, _) in implementations.Where(pair => IsUserCode(pair.Second))) AddNative([declaration]);
        foreach (var (declaration, _) in implementations.Where(pair => pair.Second is { IsPrivate: true } && !IsUserCode(pair.Second))) BridgeForwarder(declaration);

        foreach (var (name, descriptor) in InheritedBridges.Of(Superclass, Natives.Select(native => native.Name).ToHashSet())) RepeatBridge(name, descriptor);

        Bridges = [.. wantedBridges.Where(bridge => (Modifiers(Superclass, bridge.Name, bridge.Descriptor) & Final) is null or 0 && taken.Add((bridge.Name, bridge.Descriptor)))];
    }

    public JniType Superclass { get; }
    public List<JniType> Interfaces { get; }
    public List<NativeMethod> Natives { get; } = [];
    public List<BridgeMethod> Bridges { get; }

    /// <summary>The descriptors that the nearest bound base class registers.</summary>
    public IEnumerable<string> Constructors => BaseTypes()
        .First(ancestor => !TypeMap.NeedsWrapper(ancestor))
        .GetConstructors(Declared)
        .Select(constructor => TypeMap.Registration(constructor)?.Signature)
        .OfType<string>()
        .Distinct();

    IEnumerable<Type> BaseTypes()
    {
        for (var ancestor = type.BaseType; ancestor != null; ancestor = ancestor.BaseType) yield return ancestor;
    }

    static bool IsUserCode(MethodInfo? method) =>
        method?.DeclaringType is { } owner && (owner.IsInterface ? TypeMap.Registration(owner) == null : TypeMap.NeedsWrapper(owner));

    static bool Overrides(MethodInfo method) =>
        method.IsVirtual && ((method.Attributes & MethodAttributes.NewSlot) == 0 || method.IsDefined(typeof(PreserveBaseOverridesAttribute), inherit: false));

    void AddOverride(MethodInfo method)
    {
        if (!Overrides(method)) return;
        var parameters = method.GetParameters().Select(parameter => parameter.ParameterType).ToArray();
        var overridden = new List<MethodInfo>();
        foreach (var ancestor in BaseTypes())
        {
            var match = ancestor.GetMember(method.Name, MemberTypes.Method, Declared).Cast<MethodInfo>().FirstOrDefault(candidate =>
                candidate.IsVirtual && candidate.GetParameters().Select(parameter => parameter.ParameterType).SequenceEqual(parameters));
            if (match == null) continue;
            overridden.Add(match);
            if (!Overrides(match)) break;
        }
        AddNative(overridden);
    }

    /// <param name="declarations">Those of one C# slot, nearest first.</param>
    void AddNative(List<MethodInfo> declarations)
    {
        if (declarations.Select(TypeMap.Registration).FirstOrDefault(found => found != null) is not { Signature: { } descriptor } nearest) return;
        if (!taken.Add((nearest.Name, descriptor))) return;
        Natives.Add(new(nearest.Name, descriptor, nearest.Connector ?? ""));

        foreach (var declaration in declarations)
        {
            if (TypeMap.Registration(declaration) is not { } registration || registration.Name != nearest.Name) continue;
            foreach (var wider in (string?[])[registration.Signature, ErasedDescriptor(declaration)])
            {
                if (wider != null && CanBridge(wider, descriptor)) wantedBridges.Add(new(nearest.Name, wider, descriptor));
            }
        }
    }

    /// <summary>The binding forwards this interface method to a more specific one. Java must reach that one too.</summary>
    void BridgeForwarder(MethodInfo declaration)
    {
        if (TypeMap.Registration(declaration) is not { Signature: { } descriptor, Name: var name }) return;
        var candidates = Natives.Where(native => native.Name == name && CanBridge(descriptor, native.Descriptor)).ToList();
        var target = candidates.Find(native => HasSameParameters(native.Descriptor, descriptor));
        if (target == null && candidates.Count > 0 && !Interfaces.Prepend(Superclass).Any(owner => (Modifiers(owner, name, descriptor) & Abstract) == 0))
            target = candidates[0];
        if (target != null) wantedBridges.Add(new(name, descriptor, target.Descriptor));
    }

    /// <summary>Reflection does not tell a bridge's target, so one with other parameters counts only if there is no overload.</summary>
    void RepeatBridge(string name, string descriptor)
    {
        var candidates = Natives.Where(native => native.Name == name && CanBridge(descriptor, native.Descriptor)).ToList();
        var target = candidates.Find(native => HasSameParameters(native.Descriptor, descriptor)
            || wantedBridges.Any(bridge => bridge.Name == name && bridge.Target == native.Descriptor && HasSameParameters(bridge.Descriptor, descriptor)));
        if (target == null && candidates is [var only])
        {
            var registered = BaseTypes().SelectMany(ancestor => ancestor.GetMethods(Declared)).Select(TypeMap.Registration);
            var rivals = registered.Where(other => other?.Name == name && Descriptors.Shape(other.Signature!).SequenceEqual(Descriptors.Shape(descriptor)));
            if (rivals.All(other => HasSameParameters(other!.Signature!, only.Descriptor))) target = only;
        }
        if (target != null) wantedBridges.Add(new(name, descriptor, target.Descriptor));
    }

    static bool HasSameParameters(string a, string b) => Descriptors.Parameters(a).SequenceEqual(Descriptors.Parameters(b));

    static bool CanBridge(string from, string to) => from != to && Descriptors.Shape(from).SequenceEqual(Descriptors.Shape(to));

    // Each binding has its own copy of the attribute.
    static string? ErasedDescriptor(MethodInfo method) =>
        method.CustomAttributes.FirstOrDefault(attribute => attribute.AttributeType.FullName == "Jarbind.JavaGenericsAttribute")
            is { ConstructorArguments: [{ Value: string and ['(', ..] text }] } ? text.Split(' ')[0] : null;

    /// <summary>Null if the class neither declares nor inherits the method.</summary>
    static int? Modifiers(JniType owner, string name, string descriptor)
    {
        var env = Env.Current;
        var id = env.FindMethod(owner.Handle, name, descriptor);
        if (id == 0) return null;
        using var method = new LocalRef(env.ToReflectedMethod(owner.Handle, id));
        return Jdk.Method.Call<int>(method, "getModifiers.()I");
    }
}
