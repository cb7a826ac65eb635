using System.Runtime.CompilerServices;

namespace Jarbind.Desktop;

/// <summary>In the order in which JNI lists each family of functions.</summary>
enum JniKind { Object, Boolean, Byte, Char, Short, Int, Long, Float, Double, Void }

/// <summary>Stands for <c>void</c> as a type argument.</summary>
readonly struct Nothing;

// The JIT folds the tests on T, so each instantiation is one call through the table and one exception check.
// All integers come back in the same register, which lets them share a signature.
readonly unsafe partial struct Env
{
    public nint NewObject(nint type, nint constructor, void* arguments) => Call<nint>(30, type, constructor, arguments);
    public T CallVirtual<T>(nint instance, nint method, void* arguments) where T : unmanaged => Call<T>(36, instance, method, arguments);
    public T CallStatic<T>(nint type, nint method, void* arguments) where T : unmanaged => Call<T>(116, type, method, arguments);
    public T GetField<T>(nint instance, nint field) where T : unmanaged => Read<T>(95, instance, field);
    public T GetStaticField<T>(nint type, nint field) where T : unmanaged => Read<T>(145, type, field);
    public void SetField<T>(nint instance, nint field, T value) where T : unmanaged => Write(104, instance, field, value);
    public void SetStaticField<T>(nint type, nint field, T value) where T : unmanaged => Write(154, type, field, value);

    T Call<T>(int family, nint target, nint method, void* arguments) where T : unmanaged
    {
        var function = this[family + 3 * (int)KindOf<T>()];
        var result =
            typeof(T) == typeof(float) ? As<float, T>(((delegate* unmanaged<nint, nint, nint, void*, float>)function)(Pointer, target, method, arguments))
            : typeof(T) == typeof(double) ? As<double, T>(((delegate* unmanaged<nint, nint, nint, void*, double>)function)(Pointer, target, method, arguments))
            : As<long, T>(((delegate* unmanaged<nint, nint, nint, void*, long>)function)(Pointer, target, method, arguments));
        Check();
        return result;
    }

    public T CallNonvirtual<T>(nint instance, nint type, nint method, void* arguments) where T : unmanaged
    {
        var function = this[66 + 3 * (int)KindOf<T>()];
        var result =
            typeof(T) == typeof(float) ? As<float, T>(((delegate* unmanaged<nint, nint, nint, nint, void*, float>)function)(Pointer, instance, type, method, arguments))
            : typeof(T) == typeof(double) ? As<double, T>(((delegate* unmanaged<nint, nint, nint, nint, void*, double>)function)(Pointer, instance, type, method, arguments))
            : As<long, T>(((delegate* unmanaged<nint, nint, nint, nint, void*, long>)function)(Pointer, instance, type, method, arguments));
        Check();
        return result;
    }

    T Read<T>(int family, nint target, nint field) where T : unmanaged
    {
        var function = this[family + (int)KindOf<T>()];
        return typeof(T) == typeof(float) ? As<float, T>(((delegate* unmanaged<nint, nint, nint, float>)function)(Pointer, target, field))
            : typeof(T) == typeof(double) ? As<double, T>(((delegate* unmanaged<nint, nint, nint, double>)function)(Pointer, target, field))
            : As<long, T>(((delegate* unmanaged<nint, nint, nint, long>)function)(Pointer, target, field));
    }

    void Write<T>(int family, nint target, nint field, T value) where T : unmanaged
    {
        var function = this[family + (int)KindOf<T>()];
        switch (value)
        {
            case float single: ((delegate* unmanaged<nint, nint, nint, float, void>)function)(Pointer, target, field, single); break;
            case double real: ((delegate* unmanaged<nint, nint, nint, double, void>)function)(Pointer, target, field, real); break;
            case long wide: ((delegate* unmanaged<nint, nint, nint, long, void>)function)(Pointer, target, field, wide); break;
            default:
                var word = value switch { bool z => z ? 1 : 0, sbyte b => b, char c => c, short s => s, int i => i, _ => As<T, nint>(value) };
                ((delegate* unmanaged<nint, nint, nint, nint, void>)function)(Pointer, target, field, word);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static TTo As<TFrom, TTo>(TFrom value) where TFrom : unmanaged where TTo : unmanaged => *(TTo*)&value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static JniKind KindOf<T>() =>
        typeof(T) == typeof(nint) ? JniKind.Object
        : typeof(T) == typeof(bool) ? JniKind.Boolean
        : typeof(T) == typeof(sbyte) ? JniKind.Byte
        : typeof(T) == typeof(char) ? JniKind.Char
        : typeof(T) == typeof(short) ? JniKind.Short
        : typeof(T) == typeof(int) ? JniKind.Int
        : typeof(T) == typeof(long) ? JniKind.Long
        : typeof(T) == typeof(float) ? JniKind.Float
        : typeof(T) == typeof(double) ? JniKind.Double
        : JniKind.Void;
}
