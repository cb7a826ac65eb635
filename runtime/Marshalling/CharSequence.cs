using System.Diagnostics.CodeAnalysis;

namespace Android.Runtime;

/// <summary>Converts between C# text and <c>java.lang.CharSequence</c>.</summary>
public static class CharSequence
{
    public static nint ToLocalJniHandle(Java.Lang.ICharSequence? value) => JNIEnv.ToLocalJniHandle(value);
    public static nint ToLocalJniHandle(string? value) => JNIEnv.NewString(value);

    public static nint ToLocalJniHandle(IEnumerable<char>? value) =>
        value is null or IJavaObject or string ? JavaConvert.ToJava(value) : JNIEnv.NewString(string.Concat(value));

    [return: NotNullIfNotNull(nameof(val))]
    public static Java.Lang.ICharSequence[]? ArrayFromStringArray(string[]? val) =>
        val == null ? null : Array.ConvertAll(val, text => (Java.Lang.ICharSequence)JavaConvert.ToPeer(text));

    [return: NotNullIfNotNull(nameof(val))]
    public static string[]? ArrayToStringArray(Java.Lang.ICharSequence[]? val) => val == null ? null : Array.ConvertAll(val, text => text?.ToString()!);
}
