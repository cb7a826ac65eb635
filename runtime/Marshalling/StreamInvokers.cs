using System.IO;

namespace Android.Runtime;

/// <summary>A Java <c>InputStream</c> as a .NET stream. Disposing it closes the Java stream.</summary>
public class InputStreamInvoker(Java.IO.InputStream stream) : Stream
{
    bool isClosed;

    public Java.IO.InputStream BaseInputStream => stream;

    public override bool CanRead => !isClosed;
    public override bool CanWrite => false;
    public override bool CanSeek => false;
    public override long Length => throw new NotSupportedException();
    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public static Stream? FromJniHandle(nint handle, JniHandleOwnership transfer) => PeerFactory.Require<Java.IO.InputStream>(handle, transfer) switch
    {
        null => null,
        InputStreamAdapter adapter => adapter.BaseStream,
        var java => new InputStreamInvoker(java),
    };

    public override unsafe int Read(byte[] buffer, int offset, int count)
    {
        const int largestRead = 1 << 16;
        ValidateBufferArguments(buffer, offset, count);
        ObjectDisposedException.ThrowIf(isClosed, this);
        if (count == 0) return 0;
        var env = Env.Current;
        using var bytes = new LocalRef(env.NewPrimitiveArray(JniKind.Byte, Math.Min(count, largestRead)));
        var read = StreamErrors.CallJava<int>(Jdk.InputStream, stream, "read.([BII)I", [new(bytes), new(0), new(Math.Min(count, largestRead))]);
        if (read <= 0) return 0;
        fixed (byte* target = &buffer[offset]) env.GetArrayRegion(JniKind.Byte, bytes, 0, read, target);
        return read;
    }

    public override void Flush() { }
    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();
    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (!disposing || isClosed) return;
        isClosed = true;
        StreamErrors.CallJava<Nothing>(Jdk.InputStream, stream, "close.()V");
    }
}

/// <summary>A Java <c>OutputStream</c> as a .NET stream. Disposing it closes the Java stream.</summary>
public class OutputStreamInvoker(Java.IO.OutputStream stream) : Stream
{
    bool isClosed;

    public Java.IO.OutputStream BaseOutputStream => stream;

    public override bool CanRead => false;
    public override bool CanWrite => !isClosed;
    public override bool CanSeek => false;
    public override long Length => throw new NotSupportedException();
    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public static Stream? FromJniHandle(nint handle, JniHandleOwnership transfer) => PeerFactory.Require<Java.IO.OutputStream>(handle, transfer) switch
    {
        null => null,
        OutputStreamAdapter adapter => adapter.BaseStream,
        var java => new OutputStreamInvoker(java),
    };

    public override unsafe void Write(byte[] buffer, int offset, int count)
    {
        ValidateBufferArguments(buffer, offset, count);
        ObjectDisposedException.ThrowIf(isClosed, this);
        if (count == 0) return;
        var env = Env.Current;
        using var bytes = new LocalRef(env.NewPrimitiveArray(JniKind.Byte, count));
        fixed (byte* source = &buffer[offset]) env.SetArrayRegion(JniKind.Byte, bytes, 0, count, source);
        StreamErrors.CallJava<Nothing>(Jdk.OutputStream, stream, "write.([BII)V", [new(bytes), new(0), new(count)]);
    }

    public override void Flush() => StreamErrors.CallJava<Nothing>(Jdk.OutputStream, stream, "flush.()V");
    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();
    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (!disposing || isClosed) return;
        isClosed = true;
        StreamErrors.CallJava<Nothing>(Jdk.OutputStream, stream, "close.()V");
    }
}
