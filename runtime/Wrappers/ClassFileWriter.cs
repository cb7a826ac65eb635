namespace Jarbind.Desktop;

/// <summary>Writes a Java 8 class file whose methods have no branches, and so need no stack maps.</summary>
sealed class ClassFileWriter(string name, string superclass, IReadOnlyList<string> interfaces)
{
    const int PublicSuper = 0x21, Java8 = 52;
    const byte Utf8Tag = 1, ClassTag = 7, StringTag = 8, MethodTag = 10, NameAndTypeTag = 12;

    readonly Bytes pool = new(), methods = new();
    readonly Dictionary<object, int> indexes = [];
    int methodCount;

    public int Class(string className) => Reference(ClassTag, Utf8(className));
    public int String(string text) => Reference(StringTag, Utf8(text));

    public int Method(string owner, string method, string descriptor) =>
        Reference(MethodTag, Class(owner), Reference(NameAndTypeTag, Utf8(method), Utf8(descriptor)));

    /// <param name="slots">An upper bound for both the stack and the local variables.</param>
    public void AddMethod(int access, string method, string descriptor, Bytes? code = null, int slots = 0)
    {
        methodCount++;
        methods.U2(access).U2(Utf8(method)).U2(Utf8(descriptor)).U2(code == null ? 0 : 1);
        if (code != null) methods.U2(Utf8("Code")).U4(code.Count + 12).U2(slots).U2(slots).U4(code.Count).Append(code).U2(0).U2(0);
    }

    public byte[] ToArray()
    {
        var body = new Bytes().U2(PublicSuper).U2(Class(name)).U2(Class(superclass)).U2(interfaces.Count);
        foreach (var face in interfaces) body.U2(Class(face));
        body.U2(0).U2(methodCount).Append(methods).U2(0);
        return [.. new Bytes().U2(0xCAFE).U2(0xBABE).U4(Java8).U2(indexes.Count + 1).Append(pool).Append(body)];
    }

    int Utf8(string text) => Constant(text, () =>
    {
        var encoded = ModifiedUtf8.Encode(text);
        pool.U1(Utf8Tag).U2(encoded.Count).Append(encoded);
    });

    int Reference(byte tag, int first, int? second = null) => Constant((tag, first, second), () =>
    {
        pool.U1(tag).U2(first);
        if (second != null) pool.U2(second.Value);
    });

    int Constant(object key, Action write)
    {
        if (indexes.TryGetValue(key, out var index)) return index;
        write();
        index = indexes.Count + 1;
        return indexes[key] = index;
    }
}

/// <summary>Big-endian output.</summary>
sealed class Bytes : List<byte>
{
    public Bytes U1(int value)
    {
        Add((byte)value);
        return this;
    }

    public Bytes U2(int value) => U1(value >> 8).U1(value);
    public Bytes U4(int value) => U2(value >> 16).U2(value);

    public Bytes Append(List<byte> bytes)
    {
        AddRange(bytes);
        return this;
    }
}
