using System.Diagnostics.CodeAnalysis;

namespace Java.Lang;

// Boxing, for parameters and results that Java types as Object or as a type variable.
public partial class Object
{
    [return: NotNullIfNotNull(nameof(value))]
    public static Object? FromArray<T>(T[]? value) => JavaConvert.ToPeer(value);

    public T[]? ToArray<T>() => JavaConvert.FromPeer<T[]>(this);

    public static implicit operator Object(bool value) => JavaConvert.ToPeer(value);
    public static implicit operator Object(sbyte value) => JavaConvert.ToPeer(value);
    public static implicit operator Object(byte value) => JavaConvert.ToPeer(value);
    public static implicit operator Object(char value) => JavaConvert.ToPeer(value);
    public static implicit operator Object(int value) => JavaConvert.ToPeer(value);
    public static implicit operator Object(uint value) => JavaConvert.ToPeer(value);
    public static implicit operator Object(long value) => JavaConvert.ToPeer(value);
    public static implicit operator Object(ulong value) => JavaConvert.ToPeer(value);
    public static implicit operator Object(float value) => JavaConvert.ToPeer(value);
    public static implicit operator Object(double value) => JavaConvert.ToPeer(value);

    [return: NotNullIfNotNull(nameof(value))] public static implicit operator Object?(string? value) => JavaConvert.ToPeer(value);
    [return: NotNullIfNotNull(nameof(value))] public static implicit operator Object?(Object[]? value) => JavaConvert.ToPeer(value);
    [return: NotNullIfNotNull(nameof(value))] public static implicit operator Object?(bool[]? value) => JavaConvert.ToPeer(value);
    [return: NotNullIfNotNull(nameof(value))] public static implicit operator Object?(byte[]? value) => JavaConvert.ToPeer(value);
    [return: NotNullIfNotNull(nameof(value))] public static implicit operator Object?(char[]? value) => JavaConvert.ToPeer(value);
    [return: NotNullIfNotNull(nameof(value))] public static implicit operator Object?(int[]? value) => JavaConvert.ToPeer(value);
    [return: NotNullIfNotNull(nameof(value))] public static implicit operator Object?(long[]? value) => JavaConvert.ToPeer(value);
    [return: NotNullIfNotNull(nameof(value))] public static implicit operator Object?(float[]? value) => JavaConvert.ToPeer(value);
    [return: NotNullIfNotNull(nameof(value))] public static implicit operator Object?(double[]? value) => JavaConvert.ToPeer(value);
    [return: NotNullIfNotNull(nameof(value))] public static implicit operator Object?(string[]? value) => JavaConvert.ToPeer(value);

    public static explicit operator bool(Object? value) => JavaConvert.FromPeer<bool>(value);
    public static explicit operator sbyte(Object? value) => JavaConvert.FromPeer<sbyte>(value);
    public static explicit operator byte(Object? value) => JavaConvert.FromPeer<byte>(value);
    public static explicit operator char(Object? value) => JavaConvert.FromPeer<char>(value);
    public static explicit operator int(Object? value) => JavaConvert.FromPeer<int>(value);
    public static explicit operator uint(Object? value) => JavaConvert.FromPeer<uint>(value);
    public static explicit operator long(Object? value) => JavaConvert.FromPeer<long>(value);
    public static explicit operator ulong(Object? value) => JavaConvert.FromPeer<ulong>(value);
    public static explicit operator float(Object? value) => JavaConvert.FromPeer<float>(value);
    public static explicit operator double(Object? value) => JavaConvert.FromPeer<double>(value);

    [return: NotNullIfNotNull(nameof(value))] public static explicit operator string?(Object? value) => JavaConvert.FromPeer<string>(value);
    [return: NotNullIfNotNull(nameof(value))] public static explicit operator Object[]?(Object? value) => JavaConvert.FromPeer<Object[]>(value);
    [return: NotNullIfNotNull(nameof(value))] public static explicit operator bool[]?(Object? value) => JavaConvert.FromPeer<bool[]>(value);
    [return: NotNullIfNotNull(nameof(value))] public static explicit operator byte[]?(Object? value) => JavaConvert.FromPeer<byte[]>(value);
    [return: NotNullIfNotNull(nameof(value))] public static explicit operator char[]?(Object? value) => JavaConvert.FromPeer<char[]>(value);
    [return: NotNullIfNotNull(nameof(value))] public static explicit operator int[]?(Object? value) => JavaConvert.FromPeer<int[]>(value);
    [return: NotNullIfNotNull(nameof(value))] public static explicit operator long[]?(Object? value) => JavaConvert.FromPeer<long[]>(value);
    [return: NotNullIfNotNull(nameof(value))] public static explicit operator float[]?(Object? value) => JavaConvert.FromPeer<float[]>(value);
    [return: NotNullIfNotNull(nameof(value))] public static explicit operator double[]?(Object? value) => JavaConvert.FromPeer<double[]>(value);
    [return: NotNullIfNotNull(nameof(value))] public static explicit operator string[]?(Object? value) => JavaConvert.FromPeer<string[]>(value);
}
