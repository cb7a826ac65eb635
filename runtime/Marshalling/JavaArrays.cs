using System.Runtime.InteropServices;

namespace Jarbind.Desktop;

/// <summary>Copies arrays between the runtimes.</summary>
static unsafe class JavaArrays
{
    static readonly JniType[] Classes = [new("[Ljava/lang/Object;"), .. "ZBCSIJFD".Select(letter => new JniType("[" + letter))];

    public static nint ToJava(Array? array, Type elementType)
    {
        if (array == null) return 0;
        var env = Env.Current;
        var kind = KindOf(array);
        using var created = new LocalRef(kind == JniKind.Object
            ? env.NewObjectArray(array.Length, TypeMap.ClassOf(elementType).Handle)
            : env.NewPrimitiveArray(kind, array.Length));
        CopyToJava(array, created);
        return env.NewLocalRef(created);
    }

    public static Array? FromJava(nint array, Type elementType)
    {
        if (array == 0) return null;
        var created = Array.CreateInstance(elementType, LengthOf(array, Descriptors.KindOf(elementType)));
        CopyFromJava(array, created);
        return created;
    }

    /// <summary>Copies to the elements from <paramref name="start"/> on.</summary>
    public static void CopyToJava(Array source, nint target, int start = 0)
    {
        var env = Env.Current;
        var kind = KindOf(source);
        var length = Math.Min(source.Length, LengthOf(target, kind) - start);
        if (kind != JniKind.Object)
        {
            fixed (byte* first = &MemoryMarshal.GetArrayDataReference(source)) env.SetArrayRegion(kind, target, start, length, first);
            return;
        }
        for (var i = 0; i < length; i++)
        {
            using var element = new LocalRef(JavaConvert.ToJava(source.GetValue(i)));
            env.SetObjectArrayElement(target, start + i, element);
        }
    }

    /// <summary>Copies the elements from <paramref name="start"/> on.</summary>
    public static void CopyFromJava(nint source, Array target, int start = 0)
    {
        var env = Env.Current;
        var kind = KindOf(target);
        var length = Math.Min(target.Length, LengthOf(source, kind) - start);
        if (kind != JniKind.Object)
        {
            fixed (byte* first = &MemoryMarshal.GetArrayDataReference(target)) env.GetArrayRegion(kind, source, start, length, first);
            return;
        }
        var elementType = target.GetType().GetElementType()!;
        for (var i = 0; i < length; i++)
        {
            using var element = new LocalRef(env.GetObjectArrayElement(source, start + i));
            // A row is filled in place, since the caller may hold it too.
            if (element.Handle != 0 && target.GetValue(i) is Array row && elementType.IsArray && LengthOf(element, KindOf(row)) == row.Length) CopyFromJava(element, row);
            else target.SetValue(JavaConvert.Take(env.NewLocalRef(element), elementType), i);
        }
    }

    public static int LengthOf(nint array, JniKind kind)
    {
        if (array == 0) throw new ArgumentException("The Java array is null.", nameof(array));
        Jdk.Require(array, Classes[(int)kind]);
        return Env.Current.GetArrayLength(array);
    }

    static JniKind KindOf(Array array) => array.Rank == 1
        ? Descriptors.KindOf(array.GetType().GetElementType()!)
        : throw new NotSupportedException($"Java has no rectangular arrays such as {array.GetType()}. Use an array of arrays.");
}
