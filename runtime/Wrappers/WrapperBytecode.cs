namespace Jarbind.Desktop;

/// <summary>Writes the class that a <see cref="WrapperPlan"/> describes.</summary>
static class WrapperBytecode
{
    const int Public = 0x1, PrivateNative = 0x1102, PublicNative = 0x101, PublicBridge = 0x1041;

    const int SiPush = 0x11, LdcWide = 0x13, ILoad = 0x15, ALoad0 = 0x2A, AAStore = 0x53, Dup = 0x59, IReturn = 0xAC, Return = 0xB1,
        InvokeVirtual = 0xB6, InvokeSpecial = 0xB7, InvokeStatic = 0xB8, ANewArray = 0xBD, CheckCast = 0xC0;

    public static byte[] Write(string name, WrapperPlan plan)
    {
        var file = new ClassFileWriter(name, plan.Superclass.Name, [.. plan.Interfaces.Select(face => face.Name)]);
        file.AddMethod(PrivateNative, Activation.Name, Activation.Descriptor);
        foreach (var descriptor in plan.Constructors) AddConstructor(file, name, plan.Superclass.Name, descriptor);
        foreach (var native in plan.Natives) file.AddMethod(PublicNative, native.Name, native.Descriptor);
        foreach (var bridge in plan.Bridges) AddBridge(file, name, bridge);
        return file.ToArray();
    }

    // super(arguments); activate(name, descriptor, new Object[] { arguments });
    static void AddConstructor(ClassFileWriter file, string name, string superclass, string descriptor)
    {
        var parameters = Locals(descriptor);
        var code = new Bytes().U1(ALoad0);
        foreach (var (kind, slot) in parameters) code.U1(ILoad + Variant(kind)).U1(slot);
        code.U1(InvokeSpecial).U2(file.Method(superclass, "<init>", descriptor));

        code.U1(ALoad0).U1(LdcWide).U2(file.String(name)).U1(LdcWide).U2(file.String(descriptor));
        code.U1(SiPush).U2(parameters.Count).U1(ANewArray).U2(file.Class(Jdk.Object.Name));
        for (var i = 0; i < parameters.Count; i++)
        {
            var (kind, slot) = parameters[i];
            code.U1(Dup).U1(SiPush).U2(i).U1(ILoad + Variant(kind)).U1(slot);
            if (kind != JniKind.Object) code.U1(InvokeStatic).U2(file.Method(Boxes.ClassOf(kind).Name, "valueOf", Boxes.ValueOfDescriptor(kind)));
            code.U1(AAStore);
        }
        code.U1(InvokeSpecial).U2(file.Method(name, Activation.Name, Activation.Descriptor)).U1(Return);
        file.AddMethod(Public, "<init>", descriptor, code, slots: 2 * parameters.Count + 8);
    }

    static void AddBridge(ClassFileWriter file, string name, BridgeMethod bridge)
    {
        var parameters = Locals(bridge.Descriptor);
        var code = new Bytes().U1(ALoad0);
        void Cast(string from, string to)
        {
            if (from != to) code.U1(CheckCast).U2(file.Class(Descriptors.ClassName(to)));
        }

        foreach (var ((kind, slot), from, to) in parameters.Zip(Descriptors.Parameters(bridge.Descriptor), Descriptors.Parameters(bridge.Target)))
        {
            code.U1(ILoad + Variant(kind)).U1(slot);
            Cast(from, to);
        }
        code.U1(InvokeVirtual).U2(file.Method(name, bridge.Name, bridge.Target));
        var result = Descriptors.Result(bridge.Descriptor);
        Cast(Descriptors.Result(bridge.Target), result);
        code.U1(IReturn + Variant(Descriptors.KindOf(result)));
        file.AddMethod(PublicBridge, bridge.Name, bridge.Descriptor, code, slots: 2 * parameters.Count + 2);
    }

    static List<(JniKind Kind, int Slot)> Locals(string descriptor)
    {
        var locals = new List<(JniKind, int)>();
        var slot = 1;
        foreach (var kind in Descriptors.Parameters(descriptor).Select(Descriptors.KindOf))
        {
            locals.Add((kind, slot));
            slot += kind is JniKind.Long or JniKind.Double ? 2 : 1;
        }
        return locals;
    }

    /// <summary>How far a load or return instruction for this kind lies from the one for <c>int</c>.</summary>
    static int Variant(JniKind kind) => kind switch { JniKind.Long => 1, JniKind.Float => 2, JniKind.Double => 3, JniKind.Object => 4, JniKind.Void => 5, _ => 0 };
}
