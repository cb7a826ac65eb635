namespace Jarbind.Desktop;

/// <summary>JVM type and method descriptors.</summary>
static class Descriptors
{
    const string Letters = "LZBCSIJFDV";

    public static JniKind KindOf(string descriptor) => descriptor[0] == '[' ? JniKind.Object : (JniKind)Letters.IndexOf(descriptor[0]);

    /// <summary>The primitive that a C# type travels as, or <see cref="JniKind.Object"/>. An enum is its underlying type.</summary>
    public static JniKind KindOf(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.Boolean => JniKind.Boolean,
        TypeCode.SByte or TypeCode.Byte => JniKind.Byte,
        TypeCode.Char => JniKind.Char,
        TypeCode.Int16 or TypeCode.UInt16 => JniKind.Short,
        TypeCode.Int32 or TypeCode.UInt32 => JniKind.Int,
        TypeCode.Int64 or TypeCode.UInt64 => JniKind.Long,
        TypeCode.Single => JniKind.Float,
        TypeCode.Double => JniKind.Double,
        _ => JniKind.Object,
    };

    public static string Of(JniKind primitive) => Letters[(int)primitive].ToString();

    public static string Of(Type type) =>
        type.IsArray ? "[" + Of(type.GetElementType()!) : KindOf(type) is var kind and not JniKind.Object ? Of(kind) : $"L{TypeMap.JavaName(type)};";

    /// <summary>What <c>FindClass</c> and class files call a reference type.</summary>
    public static string ClassName(string descriptor) => descriptor[0] == 'L' ? descriptor[1..^1] : descriptor;

    public static string Result(string method) => method[(method.LastIndexOf(')') + 1)..];

    public static List<string> Parameters(string method)
    {
        var parameters = new List<string>();
        for (int start = 1, end = 1; method[start] != ')'; start = ++end)
        {
            while (method[end] == '[') end++;
            if (method[end] == 'L') end = method.IndexOf(';', end);
            parameters.Add(method[start..(end + 1)]);
        }
        return parameters;
    }

    /// <summary>The kinds of the parameters and then of the result.</summary>
    public static IEnumerable<JniKind> Shape(string method) => Parameters(method).Append(Result(method)).Select(KindOf);
}
