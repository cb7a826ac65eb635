using System.Reflection;

namespace Jarbind.Desktop;

/// <summary>
/// Turns the connector of a <c>[Register]</c> into a callback. It refuses whatever one of Android's ways of doing so
/// would, so that a binding that works here works there.
/// </summary>
static class Connectors
{
    const BindingFlags Declared = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    public static Delegate Resolve(Type subclass, NativeMethod method)
    {
        Exception Broken(string rule) => new NotSupportedException(
            $"{subclass} cannot implement the Java method {method.Name}{method.Descriptor}, whose connector is \"{method.Connector}\": {rule}. Bind the library again, or correct the [Register] if it is hand-written.");

        var parts = method.Connector.Split(':', 2);
        var name = parts[0];
        if (name.Length <= "GetHandler".Length || !name.StartsWith("Get", StringComparison.Ordinal) || !name.EndsWith("Handler", StringComparison.Ordinal))
            throw Broken("its name must have the form Get<X>Handler");

        var owner = subclass;
        if (parts is [_, var typeName])
        {
            if (!typeName.Contains(',') || typeName.Contains('+')) throw Broken("its type must have the form Namespace.Outer/Nested, Assembly");
            owner = Type.GetType(typeName.Replace('/', '+')) ?? throw Broken("its type does not exist");
        }

        MethodInfo? connector = null;
        for (var type = owner; type != null && connector == null; type = type.BaseType) connector = type.GetMethod(name, Declared, Type.EmptyTypes);
        if (connector?.ReturnType != typeof(Delegate)) throw Broken("there is no such static method that takes nothing and returns Delegate");

        var callbackName = "n_" + name["Get".Length..^"Handler".Length];
        if (connector.Invoke(null, null) is not Delegate callback || callback.Method.Name != callbackName || callback.Method.DeclaringType != connector.DeclaringType)
            throw Broken($"it must return a delegate to {callbackName} of the same type");
        if (!callback.Method.IsStatic || callback.Method.IsGenericMethod || connector.DeclaringType!.IsGenericType || callback.GetType().IsGenericType)
            throw Broken($"{callbackName} must be static, and neither it, its type nor its delegate type may be generic");

        Type[] expected = [typeof(nint), typeof(nint), .. Descriptors.Shape(method.Descriptor).Select(NativeType)];
        Type[] actual = [.. callback.Method.GetParameters().Select(parameter => parameter.ParameterType), callback.Method.ReturnType];
        if (!actual.Select(Signed).SequenceEqual(expected.Select(Signed)))
            throw Broken($"{callbackName} must take ({string.Join(", ", expected[..^1].Select(type => type.Name))}) and return {expected[^1].Name}");
        return callback;
    }

    static Type NativeType(JniKind kind) => kind switch
    {
        JniKind.Boolean or JniKind.Byte => typeof(sbyte),
        JniKind.Char => typeof(ushort),
        JniKind.Short => typeof(short),
        JniKind.Int => typeof(int),
        JniKind.Long => typeof(long),
        JniKind.Float => typeof(float),
        JniKind.Double => typeof(double),
        JniKind.Void => typeof(void),
        _ => typeof(nint),
    };

    // Kotlin's unsigned types travel as Java's signed ones.
    static Type Signed(Type type) => Type.GetTypeCode(type) is TypeCode.Byte or TypeCode.UInt16 or TypeCode.UInt32 or TypeCode.UInt64
        ? NativeType(Descriptors.KindOf(type))
        : type;
}
