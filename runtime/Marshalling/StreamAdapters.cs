using System.IO;

namespace Android.Runtime;

/// <summary>A .NET stream as a Java <c>InputStream</c>.</summary>
[Register("mono/android/runtime/InputStreamAdapter")]
public sealed class InputStreamAdapter(Stream stream) : Java.IO.InputStream
{
    public Stream BaseStream => stream;

    public static nint ToLocalJniHandle(Stream? value) =>
        JNIEnv.ToLocalJniHandle(value == null ? null : value is InputStreamInvoker invoker ? invoker.BaseInputStream : new InputStreamAdapter(value));

    public override int Read() => StreamErrors.ForJava(stream.ReadByte);

    public override int Read(byte[]? b, int off, int len) =>
        len == 0 ? 0 : StreamErrors.ForJava(() => stream.Read(b!, off, len)) is var count and > 0 ? count : -1;

    public override int Available() => StreamErrors.ForJava(() => stream.CanSeek ? (int)Math.Clamp(stream.Length - stream.Position, 0, int.MaxValue) : 0);

    public override void Close() => StreamErrors.ForJava(stream.Close);
}

/// <summary>A .NET stream as a Java <c>OutputStream</c>.</summary>
[Register("mono/android/runtime/OutputStreamAdapter")]
public class OutputStreamAdapter(Stream stream) : Java.IO.OutputStream
{
    public Stream BaseStream => stream;

    public static nint ToLocalJniHandle(Stream? value) =>
        JNIEnv.ToLocalJniHandle(value == null ? null : value is OutputStreamInvoker invoker ? invoker.BaseOutputStream : new OutputStreamAdapter(value));

    public override void Write(int b) => StreamErrors.ForJava(() => stream.WriteByte((byte)b));
    public override void Write(byte[]? b, int off, int len) => StreamErrors.ForJava(() => stream.Write(b!, off, len));
    public override void Flush() => StreamErrors.ForJava(stream.Flush);
    public override void Close() => StreamErrors.ForJava(stream.Close);
}
