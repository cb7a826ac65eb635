using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.IO;

namespace Jarbind.Desktop;

/// <summary>Converts the values that cross as Java objects: elements of arrays and collections, and boxes.</summary>
static class JavaConvert
{
    /// <summary>Returns a new local reference.</summary>
    public static nint ToJava(object? value) => value switch
    {
        null => 0,
        IJavaObject peer => JNIEnv.ToLocalJniHandle(peer),
        string text => JNIEnv.NewString(text),
        Array array => JNIEnv.NewArray(array),
        Stream stream => stream.CanRead ? InputStreamAdapter.ToLocalJniHandle(stream) : OutputStreamAdapter.ToLocalJniHandle(stream),
        _ when Descriptors.KindOf(value.GetType()) is var kind and not JniKind.Object => Boxes.Box(value, kind),
        IEnumerable items when CollectionCopies.TryCopy(items) is var copy and not 0 => copy,
        _ => JNIEnv.ToLocalJniHandle(new OpaqueValue(value)),
    };

    [return: NotNullIfNotNull(nameof(value))]
    public static Java.Lang.Object? ToPeer(object? value) => Java.Lang.Object.GetObject<Java.Lang.Object>(ToJava(value), JniHandleOwnership.TransferLocalRef);

    public static T? FromPeer<T>(IJavaObject? peer) => Take<T>(JNIEnv.ToLocalJniHandle(peer));

    /// <summary>Java's null gives the default value.</summary>
    public static T Take<T>(nint local) => Take(local, typeof(T)) is { } value ? (T)value : default!;

    /// <summary>Converts a local reference, and deletes it.</summary>
    public static object? Take(nint local, Type type)
    {
        using var reference = new LocalRef(local);
        return local == 0 ? null : FromJava(local, Nullable.GetUnderlyingType(type) ?? type);
    }

    static object? FromJava(nint reference, Type type)
    {
        const JniHandleOwnership borrowed = JniHandleOwnership.DoNotTransfer;
        if (type == typeof(string)) return JNIEnv.GetString(reference, borrowed);
        if (typeof(IJavaObject).IsAssignableFrom(type)) return PeerFactory.Get(reference, type) ?? throw Jdk.CannotCast(reference, type);
        if (type.IsArray) return JavaArrays.FromJava(reference, type.GetElementType()!);
        if (Descriptors.KindOf(type) != JniKind.Object)
        {
            var value = Boxes.Unbox(reference, Type.GetTypeCode(type));
            return type.IsEnum ? Enum.ToObject(type, value) : value;
        }
        if (type == typeof(Stream))
            return Jdk.InputStream.IsInstance(reference) ? InputStreamInvoker.FromJniHandle(reference, borrowed) : OutputStreamInvoker.FromJniHandle(reference, borrowed);
        if (CollectionViews.ViewOf(reference, type) is { } view) return view;

        var natural = Natural(reference);
        return type.IsInstanceOfType(natural) ? natural : throw Jdk.CannotCast(reference, type);
    }

    /// <summary>What an object becomes where C# asks for no particular type.</summary>
    static object? Natural(nint reference)
    {
        if (Jdk.String.IsInstance(reference)) return Env.Current.GetString(reference);
        if (Boxes.Unbox(reference) is { } primitive) return primitive;
        if (PeerTable.Find(reference, typeof(object)) is { Peer.IsSubclass: true } own) return own is OpaqueValue opaque ? opaque.Value : own;
        var collection = Jdk.Map.IsInstance(reference) ? typeof(IDictionary) : Jdk.Collection.IsInstance(reference) ? typeof(ICollection) : null;
        return collection == null ? PeerFactory.Get(reference, typeof(IJavaObject)) : CollectionViews.ViewOf(reference, collection);
    }

    /// <summary>A plain C# object in a Java collection.</summary>
    [Register("mono/android/runtime/JavaObject")]
    sealed class OpaqueValue(object value) : Java.Lang.Object
    {
        public object Value => value;

        public override bool Equals(Java.Lang.Object? obj) => obj is OpaqueValue other && value.Equals(other.Value);
        public override int GetHashCode() => value.GetHashCode();
        public override string ToString() => value.ToString() ?? "";
    }
}
