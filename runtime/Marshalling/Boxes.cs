namespace Jarbind.Desktop;

/// <summary>Java's classes for primitive values.</summary>
static class Boxes
{
    static readonly JniType[] Classes = Array.ConvertAll(
        ["Object", "Boolean", "Byte", "Character", "Short", "Integer", "Long", "Float", "Double"], name => new JniType("java/lang/" + name));

    static readonly string[] ValueOf = [.. Classes.Select((_, kind) => "valueOf." + ValueOfDescriptor((JniKind)kind))];

    public static JniType ClassOf(JniKind kind) => Classes[(int)kind];

    public static string ValueOfDescriptor(JniKind kind) => $"({Descriptors.Of(kind)})L{ClassOf(kind).Name};";

    public static nint Box(object value, JniKind kind)
    {
        JniArgumentValue argument = value switch
        {
            bool z => new(z),
            char c => new(c),
            float f => new(f),
            double d => new(d),
            _ when Type.GetTypeCode(value.GetType()) == TypeCode.UInt64 => new(Convert.ToUInt64(value, null)),
            _ => new(Convert.ToInt64(value, null)),
        };
        return ClassOf(kind).CallStatic<nint>(ValueOf[(int)kind], [argument]);
    }

    /// <summary>Any <c>Number</c> converts to any numeric type, as by its own methods.</summary>
    public static object Unbox(nint box, TypeCode wanted)
    {
        T Read<T>(JniType type, string method) where T : unmanaged
        {
            Jdk.Require(box, type);
            return type.Call<T>(box, method);
        }

        int Int() => Read<int>(Jdk.Number, "intValue.()I");
        long Long() => Read<long>(Jdk.Number, "longValue.()J");

        return wanted switch
        {
            TypeCode.Boolean => Read<bool>(ClassOf(JniKind.Boolean), "booleanValue.()Z"),
            TypeCode.Char => Read<char>(ClassOf(JniKind.Char), "charValue.()C"),
            TypeCode.SByte => (sbyte)Int(),
            TypeCode.Byte => (byte)Int(),
            TypeCode.Int16 => (short)Int(),
            TypeCode.UInt16 => (ushort)Int(),
            TypeCode.Int32 => Int(),
            TypeCode.UInt32 => (uint)Int(),
            TypeCode.Int64 => Long(),
            TypeCode.UInt64 => (ulong)Long(),
            TypeCode.Single => Read<float>(Jdk.Number, "floatValue.()F"),
            _ => (object)Read<double>(Jdk.Number, "doubleValue.()D"),
        };
    }

    /// <summary>Null if the object is no box.</summary>
    public static object? Unbox(nint instance)
    {
        ReadOnlySpan<TypeCode> codes = [TypeCode.Boolean, TypeCode.SByte, TypeCode.Char, TypeCode.Int16, TypeCode.Int32, TypeCode.Int64, TypeCode.Single, TypeCode.Double];
        for (var i = 0; i < codes.Length; i++)
        {
            if (Classes[i + 1].IsInstance(instance)) return Unbox(instance, codes[i]);
        }
        return null;
    }
}
